//! Expands the derive in `src/tokens.rs`, so that the program needs no proc macro.

fn main() -> Result<(), fsm_build::Error> {
    fsm_build::generate("src/tokens.rs")?;
    Ok(())
}
