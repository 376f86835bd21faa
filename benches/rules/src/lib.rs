//! The rules of `benches/lexers` as regexes that any engine reads: literals escaped, subpatterns
//! written out. This does without fsm-lex, so that a change to that rebuilds no peer.

use syn::parse::ParseStream;
use syn::{Attribute, Expr, Ident, Item, LitStr, Token};

pub struct Rule {
    pub regex: String,
    /// The position of its variant. A skip has none.
    pub kind: Option<usize>,
}

/// Panics on what the benchmark's lexers do not use.
pub fn read(name: &str) -> Vec<Rule> {
    let path = format!("{}/../lexers/{name}.rs", env!("CARGO_MANIFEST_DIR"));
    let file = syn::parse_file(&std::fs::read_to_string(&path).expect(&path)).expect(&path);
    let Some(Item::Enum(item)) = file.items.last() else {
        panic!("{path} does not end in an enum");
    };
    let mut reader = Reader::default();
    let of_variants = item
        .variants
        .iter()
        .enumerate()
        .map(|(kind, variant)| (Some(kind), &variant.attrs));
    for (kind, attributes) in [(None, &item.attrs)].into_iter().chain(of_variants) {
        for attribute in attributes {
            reader.attribute(attribute, kind).expect(&path);
        }
    }
    reader.rules
}

#[derive(Default)]
struct Reader {
    rules: Vec<Rule>,
    subpatterns: Vec<(Ident, String)>,
}

impl Reader {
    fn attribute(&mut self, attribute: &Attribute, kind: Option<usize>) -> syn::Result<()> {
        let is = |name| attribute.path().is_ident(name);
        if !(is("lexer") || is("token") || is("regex")) {
            return Ok(());
        }
        attribute.parse_args_with(|input: ParseStream| {
            let mut subpattern = None;
            if is("lexer") && input.parse::<Ident>()? == "subpattern" {
                subpattern = Some(input.parse()?);
                input.parse::<Token![=]>()?;
            }
            let written = input.parse::<LitStr>()?.value();
            let mut regex = if is("token") {
                regex_syntax::escape(&written)
            } else {
                self.expand(written)
            };
            while input.parse::<Option<Token![,]>>()?.is_some() {
                // `ignore(case)` is the only option that changes what a rule matches.
                if let Expr::Call(_) = input.parse()? {
                    regex.insert_str(0, "(?i)");
                }
            }
            match subpattern {
                Some(name) => self.subpatterns.push((name, regex)),
                None => self.rules.push(Rule { regex, kind }),
            }
            Ok(())
        })
    }

    fn expand(&self, written: String) -> String {
        self.subpatterns
            .iter()
            .fold(written, |regex, (name, body)| {
                regex.replace(&format!("(?&{name})"), &format!("(?:{body})"))
            })
    }
}
