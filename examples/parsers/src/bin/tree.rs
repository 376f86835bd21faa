//! Builds a lossless rowan tree of S-expressions from `Lexer::sliced`, and prints it. Every byte is
//! in the tree, whatever the text: the lexer skips nothing, and unmatched text is a token.

use std::process::ExitCode;

use fsm_lex::Lexer;
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

const SAMPLE: &str = r#"; Not all of this is well formed.
(define (área r) #| a #| nested |# comment |#
  (* 3.14 r r § "cm²")))
"#;

/// rowan drops a tree by recursion, so deeper brackets stay flat in their list.
const MAX_DEPTH: usize = 200;

/// One enum serves for tokens and nodes: a variant with no rule is never lexed.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Kind {
    #[regex(r"\s+")]
    Space,
    #[regex(r";[^\n]*")]
    #[nested("#|", "|#")]
    Comment,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"[\w.+*/<=>!?-]+")]
    Atom,
    #[regex(r#""([^"\\]|\\.)*""#)]
    String,
    #[lexer(unmatched)]
    Unmatched,
    List,
    Error,
    Root,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Lisp {}

impl Language for Lisp {
    type Kind = Kind;

    fn kind_from_raw(raw: SyntaxKind) -> Kind {
        use Kind::*;
        [
            Space, Comment, Open, Close, Atom, String, Unmatched, List, Error, Root,
        ][usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Kind) -> SyntaxKind {
        SyntaxKind(kind as u16)
    }
}

fn parse(text: &str) -> SyntaxNode<Lisp> {
    let mut tree = GreenNodeBuilder::new();
    let mut depth = 0;
    tree.start_node(Lisp::kind_to_raw(Kind::Root));
    for (kind, slice) in Kind::lexer(text).sliced() {
        let kind = kind.unwrap_or(Kind::Unmatched);
        let (starts, finishes) = match kind {
            Kind::Open => {
                depth += 1;
                ((depth <= MAX_DEPTH).then_some(Kind::List), false)
            }
            Kind::Close if depth > 0 => {
                depth -= 1;
                (None, depth < MAX_DEPTH)
            }
            Kind::Close | Kind::Unmatched => (Some(Kind::Error), true),
            _ => (None, false),
        };
        if let Some(node) = starts {
            tree.start_node(Lisp::kind_to_raw(node));
        }
        tree.token(Lisp::kind_to_raw(kind), slice);
        if finishes {
            tree.finish_node();
        }
    }
    // The lists that were never closed, and the root.
    for _ in 0..=depth.min(MAX_DEPTH) {
        tree.finish_node();
    }
    SyntaxNode::new_root(tree.finish())
}

fn main() -> ExitCode {
    fsm_example_parsers::run(SAMPLE, |_, text| Ok(format!("{:#?}", parse(text))))
}

#[test]
fn nodes_hold_their_text() {
    let nodes = parse("(a (b) §)) (").descendants();
    let nodes: Vec<_> = nodes
        .map(|node| format!("{:?} {node}", node.kind()))
        .collect();
    let expected = [
        "Root (a (b) §)) (",
        "List (a (b) §)",
        "List (b)",
        "Error §",
        "Error )",
        "List (",
    ];
    assert_eq!(nodes, expected);
}

#[test]
fn the_tree_keeps_every_byte() {
    let alphabet = ['(', ')', '#', '|', '"', '\\', ';', '\n', 'é', '§'];
    let every_four = (0..10_000).map(|n| [1, 10, 100, 1000].map(|place| alphabet[n / place % 10]));
    let deep = "(".repeat(20_000) + &")".repeat(20_001);
    for text in every_four
        .map(String::from_iter)
        .chain([SAMPLE.to_owned(), deep])
    {
        assert_eq!(parse(&text).to_string(), text);
    }
}
