//! Lists the Unicode classes and the groups that a pattern's syntax tree names, and charges the
//! budget for the cost of translating the tree to regex-syntax's HIR.

use regex_syntax::ast::{self, Ast, ClassSetBinaryOp, ClassSetItem, Flag};
use regex_syntax::hir::{Class, HirKind};

use super::{PatternError, Syntax};
use crate::support::limits::Budget;

const ALL_CHARACTERS: usize = char::MAX as usize;

pub(super) struct Survey<'a> {
    /// The names of the Unicode classes.
    pub(super) names: Vec<String>,
    /// The name and the capture index of each named group. The HIR drops those under `{0}`.
    pub(super) groups: Vec<(String, u32)>,
    budget: &'a mut Budget,
    /// Whether case may be ignored here. Once set, it stays set to the end of the pattern.
    folds: bool,
    /// How many brackets and set operations are open. Each folds the case of all its members.
    depth: usize,
}

impl<'a> Survey<'a> {
    pub(super) fn new(syntax: Syntax, budget: &'a mut Budget) -> Self {
        Survey {
            names: Vec::new(),
            groups: Vec::new(),
            budget,
            folds: syntax.ignore_case,
            depth: 0,
        }
    }

    fn flags(&mut self, flags: Option<&ast::Flags>) {
        self.folds |= flags.and_then(|flags| flags.flag_state(Flag::CaseInsensitive)) == Some(true);
    }

    /// Charges for folding the case of one item, once for each open class.
    fn part(&mut self, characters: impl FnOnce() -> usize) -> Result<(), PatternError> {
        if self.folds && self.depth > 0 {
            self.budget.folding(self.depth * characters())?;
        }
        Ok(())
    }

    fn negation(&mut self, is_negated: bool) -> Result<(), PatternError> {
        self.part(|| if is_negated { ALL_CHARACTERS } else { 0 })
    }

    fn perl(&mut self, class: &ast::ClassPerl) -> Result<(), PatternError> {
        self.budget.class()?;
        self.part(|| match class.kind {
            _ if class.negated => ALL_CHARACTERS,
            ast::ClassPerlKind::Word => ALL_CHARACTERS / 8,
            _ => 0,
        })
    }

    fn unicode(&mut self, class: &ast::ClassUnicode) -> Result<(), PatternError> {
        self.budget.class()?;
        let mut name = match &class.kind {
            ast::ClassUnicodeKind::OneLetter(letter) => format!(r"\p{letter}"),
            ast::ClassUnicodeKind::Named(name) => format!(r"\p{{{name}}}"),
            ast::ClassUnicodeKind::NamedValue { name, value, .. } => {
                format!(r"\p{{{name}={value}}}")
            }
        };
        // regex-syntax ignores spaces and non-ASCII characters in a name, and a rendered regex must
        // not show them.
        name.retain(|c| c.is_ascii_graphic());
        self.negation(class.is_negated())?;
        // A named class is also case-folded on its own, outside any brackets.
        self.depth += 1;
        self.part(|| characters(&name))?;
        self.depth -= 1;
        if !self.names.contains(&name) {
            self.names.push(name);
        }
        Ok(())
    }
}

/// How many characters of a named class are folded. Ranges with no letter of either case are not.
fn characters(name: &str) -> usize {
    let Ok(HirKind::Class(Class::Unicode(class))) =
        regex_syntax::parse(name).map(|it| it.into_kind())
    else {
        return 0;
    };
    let ranges = class.iter().map(|range| (range.start(), range.end()));
    ranges.map(|(start, end)| foldable(start, end)).sum()
}

fn foldable(start: char, end: char) -> usize {
    let is_caseless = start > '\u{1e943}' || start > '\u{2d2d}' && end < '\u{a640}';
    if is_caseless {
        0
    } else {
        end as usize - start as usize
    }
}

impl ast::Visitor for Survey<'_> {
    type Output = Self;
    type Err = PatternError;

    fn finish(self) -> Result<Self, PatternError> {
        Ok(self)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), PatternError> {
        match ast {
            Ast::Flags(set) => self.flags(Some(&set.flags)),
            Ast::Group(group) => match &group.kind {
                ast::GroupKind::CaptureName { name, .. } => {
                    self.groups.push((name.name.clone(), name.index));
                }
                _ => self.flags(group.flags()),
            },
            Ast::ClassUnicode(class) => self.unicode(class)?,
            Ast::ClassPerl(class) => self.perl(class)?,
            Ast::ClassBracketed(_) => self.depth = 1,
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, _: &Ast) -> Result<(), PatternError> {
        self.depth = 0;
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), PatternError> {
        match item {
            ClassSetItem::Range(range) => self.part(|| foldable(range.start.c, range.end.c)),
            ClassSetItem::Ascii(class) => self.negation(class.negated),
            ClassSetItem::Unicode(class) => self.unicode(class),
            ClassSetItem::Perl(class) => self.perl(class),
            ClassSetItem::Bracketed(class) => {
                self.negation(class.negated)?;
                self.depth += 1;
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn visit_class_set_item_post(&mut self, item: &ClassSetItem) -> Result<(), PatternError> {
        self.depth -= usize::from(matches!(item, ClassSetItem::Bracketed(_)));
        Ok(())
    }

    fn visit_class_set_binary_op_pre(&mut self, _: &ClassSetBinaryOp) -> Result<(), PatternError> {
        self.depth += 1;
        Ok(())
    }

    fn visit_class_set_binary_op_post(&mut self, _: &ClassSetBinaryOp) -> Result<(), PatternError> {
        self.depth -= 1;
        Ok(())
    }
}
