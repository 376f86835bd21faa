//! The callbacks of the payload lexers.

/// A decimal integer, with any separators and type suffix.
pub fn integer(text: &str) -> Option<i128> {
    let digits = text.split(char::is_alphabetic).next()?;
    parse(digits)
}

/// A decimal float, as bits so that the token can derive `Hash`.
pub fn float_bits(text: &str) -> Option<u64> {
    let digits = text.split(['f', 'F', 'l', 'L']).next()?;
    parse(digits).map(f64::to_bits)
}

fn parse<T: std::str::FromStr>(digits: &str) -> Option<T> {
    let without_separators = |_| digits.replace('_', "").parse();
    digits.parse().or_else(without_separators).ok()
}
