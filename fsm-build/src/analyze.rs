//! The whole path from an enum to its impl: read, check, emit.

use fsm_core::{Compiled, Minimizer};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::DeriveInput;

use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::spec::{Dialect, Spec};
use crate::{check, emit, read};

/// Build settings that come from the caller, not from the enum. None changes the tables.
#[derive(Clone, Copy, Debug, Default)]
pub struct Method {
    /// How the DFA is minimized.
    pub minimizer: Minimizer,
    /// Whether the tables are proven against the NFA.
    pub verify: bool,
    /// Whether a lexer in a file is searched for notes.
    pub notes: bool,
}

/// All that is known of one enum.
pub struct Analysis {
    /// The enum without its bad rules. `None` if the item is not an enum.
    pub spec: Option<Spec>,
    /// The automata and tables. `None` if there is any error.
    pub compiled: Option<Compiled>,
    /// After an error, the automata of the valid rules, if they could be built.
    pub flawed: Option<Compiled>,
    /// What was verified, if that was asked for.
    #[cfg(feature = "script")]
    pub proof: Option<fsm_core::Proof>,
    /// Every error and warning.
    pub diagnostics: Vec<Diagnostic>,
}

impl Analysis {
    /// The lexer as Rust, if there is no error.
    pub fn implementation(&self) -> Option<TokenStream> {
        let (spec, compiled) = (self.spec.as_ref()?, self.compiled.as_ref()?);
        Some(emit::implementation(spec, compiled))
    }
}

/// Reads and compiles an enum. A bad rule is reported and left out, and the rest are still checked.
pub fn analyze(input: &DeriveInput, dialect: Dialect, method: Method) -> Analysis {
    let mut diagnostics = Diagnostics::default();
    let mut spec = read::spec(input, dialect, &mut diagnostics);
    if let Some(spec) = &mut spec {
        spec.rule_set.minimizer = method.minimizer;
    }
    let compiled = spec
        .as_ref()
        .and_then(|spec| check::compile(spec, &mut diagnostics));
    #[cfg(feature = "script")]
    let proof = (spec.as_ref().zip(compiled.as_ref()))
        .filter(|_| method.verify && diagnostics.error_count() == 0)
        .and_then(|(spec, compiled)| check::verify(spec, compiled, &mut diagnostics));
    let (compiled, flawed) = match diagnostics.error_count() {
        0 => (compiled, None),
        _ => (None, compiled),
    };
    Analysis {
        spec,
        compiled,
        flawed,
        #[cfg(feature = "script")]
        proof,
        diagnostics: diagnostics.into_vec(),
    }
}

/// The derive: the diagnostics, and an impl even where there are errors, so that no others follow from a missing impl.
pub fn derive(input: TokenStream, dialect: Dialect) -> TokenStream {
    let analysis = match syn::parse2(input) {
        Ok(input) => analyze(&input, dialect, Method::default()),
        Err(error) => return error.into_compile_error(),
    };
    let mut output = TokenStream::new();
    for diagnostic in &analysis.diagnostics {
        match (diagnostic.severity, dialect) {
            (Severity::Error, _) => output.extend(error(diagnostic)),
            (Severity::Warning, Dialect::Lexer) => output.extend(warning(diagnostic)),
            // A crate that denies warnings must still build after it leaves logos.
            (Severity::Warning, Dialect::Logos) | (Severity::Note, _) => {}
        }
    }
    let placeholder = || analysis.spec.as_ref().map(emit::placeholder);
    output.extend(analysis.implementation().or_else(placeholder));
    output
}

fn error(diagnostic: &Diagnostic) -> TokenStream {
    syn::Error::new(diagnostic.span, diagnostic.text()).into_compile_error()
}

/// Stable Rust gives a macro no way to warn, but the use of a deprecated item does.
fn warning(diagnostic: &Diagnostic) -> TokenStream {
    let text = diagnostic.text();
    let used = Ident::new("LexerWarning", diagnostic.span);
    quote! {
        const _: () = {
            #[deprecated(note = #text)]
            struct LexerWarning;
            let _ = #used;
        };
    }
}
