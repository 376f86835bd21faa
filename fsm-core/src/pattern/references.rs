//! Finds the references to subpatterns, `(?&name)`, which regex-syntax does not know.
//!
//! Each `(?&name)` is rewritten as the group `(?:name)`, which has the same length. The syntax tree
//! then distinguishes a real reference from one in a class, in a comment or after a backslash.

use std::convert::Infallible;
use std::ops::Range;

use regex_syntax::ast::{self, Ast};

use super::parse::parser;

/// Where a pattern's source refers to subpatterns.
#[derive(Debug, Default)]
pub struct References {
    /// The byte range of each reference.
    pub groups: Vec<Range<usize>>,
    /// The byte range of each reference inside a class, where it has no meaning.
    pub in_classes: Vec<Range<usize>>,
    /// Whether the source ends in a comment, which would take in anything that is put after it.
    pub ends_in_comment: bool,
}

impl References {
    /// Finds the references. If the source does not parse, every `(?&name)` counts as one.
    pub fn find(source: &str) -> Self {
        let reference = |(start, _): (usize, &str)| {
            let name = &source[start + 3..];
            let length = name.find(|c: char| !c.is_alphanumeric() && c != '_')?;
            (length > 0 && name[length..].starts_with(')')).then_some(start..start + length + 4)
        };
        let mut groups: Vec<Range<usize>> =
            source.match_indices("(?&").filter_map(reference).collect();
        let mut respelt = source.to_owned();
        for range in &groups {
            respelt.replace_range(range.start + 2..range.start + 3, ":");
        }
        let needs_parsing = !groups.is_empty() || source.contains('#') && source.contains("(?");
        let may_parse = needs_parsing && source.len() <= super::Pattern::MAX_LENGTH;
        let Some(Some(parsed)) = may_parse.then(|| parser().parse_with_comments(&respelt).ok())
        else {
            return References {
                groups,
                ..References::default()
            };
        };
        let Ok(spans) = ast::visit(&parsed.ast, Spans::default());
        let is_in_class = |range: &&Range<usize>| {
            let next = spans
                .classes
                .partition_point(|class| class.end <= range.start);
            spans
                .classes
                .get(next)
                .is_some_and(|class| class.start < range.start)
        };
        let in_classes = groups.iter().filter(is_in_class).cloned().collect();
        groups.retain(|range| spans.group_starts.binary_search(&range.start).is_ok());
        let last_comment = parsed
            .comments
            .last()
            .map(|comment| comment.span.end.offset);
        References {
            groups,
            in_classes,
            ends_in_comment: last_comment == Some(source.len()) && !source.ends_with('\n'),
        }
    }
}

/// Both lists are in order.
#[derive(Default)]
struct Spans {
    group_starts: Vec<usize>,
    classes: Vec<Range<usize>>,
}

impl ast::Visitor for Spans {
    type Output = Self;
    type Err = Infallible;

    fn finish(self) -> Result<Self, Infallible> {
        Ok(self)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        let span = ast.span();
        match ast {
            Ast::Group(_) => self.group_starts.push(span.start.offset),
            Ast::ClassBracketed(_) => self.classes.push(span.start.offset..span.end.offset),
            _ => {}
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::References;

    #[test]
    fn tells_references_from_their_lookalikes() {
        for (source, groups, in_classes) in [
            (r"a(?&b)+", 1, 0),
            (r"(\(?&b)", 0, 0),
            (r"\\(?&b)", 1, 0),
            (r"\[(?&b)]", 1, 0),
            (r"[(?&b)]", 0, 1),
            (r"[^](?&b)]", 0, 1),
            (r"[[:alpha:]\](?&b)](?&b)", 1, 1),
            ("(?x) # [ (?&a)\n(?&b)", 1, 0),
            ("(?x:a)#(?&b)", 1, 0),
            ("(?x)(?-x)#(?&b)", 1, 0),
        ] {
            let found = References::find(source);
            assert_eq!(
                (found.groups.len(), found.in_classes.len()),
                (groups, in_classes),
                "{source}"
            );
        }
        assert!(References::find("(?x) a # b").ends_in_comment);
        assert!(!References::find("(?x) a # b\n").ends_in_comment);
    }
}
