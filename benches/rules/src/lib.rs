//! The real lexers of `benches/lexers`, read as a build script reads them.

use std::path::Path;

use fsm_build::files::Source;
pub use fsm_build::internal::RuleSource;
use fsm_build::internal::{Form, Severity, Spec};
use fsm_core::Compiled;

pub struct Lexer {
    pub spec: Spec,
    pub compiled: Compiled,
    text: String,
}

impl Lexer {
    pub fn read(name: &str) -> Lexer {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../lexers/{name}.rs"));
        let source = Source::read(&path).unwrap_or_else(|error| panic!("{error}"));
        let Ok(file) = source.parse() else {
            panic!("{name}.rs is not valid Rust");
        };
        let enums = source.token_enums(&file);
        let enums = enums.unwrap_or_else(|error| panic!("{error}"));
        let analysis = enums[0]
            .compile(&source, Severity::Error, Default::default())
            .analysis;
        let Some((spec, compiled)) = analysis.spec.zip(analysis.compiled) else {
            panic!("{name}.rs has errors, which `fsm check` shows");
        };
        Lexer {
            spec,
            compiled,
            text: source.text,
        }
    }

    /// Each rule as a regex that any engine reads: literals escaped, subpatterns written out.
    pub fn patterns(&self) -> Vec<String> {
        let definitions: Vec<_> = self.text.lines().filter_map(subpattern).collect();
        // A subpattern sees only those before it, so the last is replaced first.
        let expand = |written: String| {
            (definitions.iter().rev()).fold(written, |regex, (name, body)| {
                regex.replace(&format!("(?&{name})"), &format!("(?:{body})"))
            })
        };
        let regexes = self.spec.rules.iter().map(|rule| {
            let flags = if rule.ignores_case { "(?i)" } else { "" };
            let regex = match rule.form {
                Form::Regex => expand(rule.written.clone()),
                Form::Token | Form::Nested => regex_syntax::escape(&rule.written),
            };
            format!("{flags}{regex}")
        });
        regexes.collect()
    }
}

fn subpattern(line: &str) -> Option<(&str, String)> {
    let definition = line.strip_prefix("#[lexer(subpattern ")?;
    let (name, literal) = definition.strip_suffix(")]")?.split_once(" = ")?;
    Some((name, syn::parse_str::<syn::LitStr>(literal).ok()?.value()))
}
