//! What depends on the flags at each place in a pattern's syntax tree: which repeats are lazy, and
//! where the case of ASCII letters is ignored.
//!
//! No flag of regex-syntax folds the case of ASCII alone and leaves Unicode on. So this module adds
//! the other case of each ASCII letter to every literal and every member of a class. It does so
//! before negations and set operations apply, as `(?i)` does: `[^a]` loses `A`, and does not gain
//! `a`.

use std::mem::{replace, take};

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Flag};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};

#[derive(Clone, Copy)]
struct Flags {
    /// The `U` flag, which swaps greedy and lazy repeats.
    swaps_greed: bool,
    folds_ascii: bool,
}

enum Step<'a> {
    Visit(&'a mut Ast),
    /// A group ends, and with it the flags that were set in it.
    Restore(Flags),
}

/// Rewrites the tree to ignore the case of ASCII letters, if that is asked for, except under
/// `(?-i)`. Returns whether any repeat is lazy. The HIR cannot tell, since it drops `{1}?`.
pub(super) fn apply(ast: &mut Ast, ignores_ascii_case: bool) -> bool {
    let set = |flags: &mut Flags, written: &ast::Flags| {
        flags.swaps_greed = written
            .flag_state(Flag::SwapGreed)
            .unwrap_or(flags.swaps_greed);
        let folds = written
            .flag_state(Flag::CaseInsensitive)
            .unwrap_or(flags.folds_ascii);
        flags.folds_ascii = folds && ignores_ascii_case;
    };
    let mut flags = Flags {
        swaps_greed: false,
        folds_ascii: ignores_ascii_case,
    };
    let (mut steps, mut is_lazy) = (vec![Step::Visit(ast)], false);
    while let Some(step) = steps.pop() {
        match step {
            Step::Restore(outer) => flags = outer,
            Step::Visit(Ast::Flags(written)) => set(&mut flags, &written.flags),
            Step::Visit(Ast::Group(group)) => {
                steps.push(Step::Restore(flags));
                group.flags().inspect(|written| set(&mut flags, written));
                steps.push(Step::Visit(&mut group.ast));
            }
            Step::Visit(Ast::Repetition(repeat)) => {
                is_lazy |= repeat.greedy == flags.swaps_greed;
                steps.push(Step::Visit(&mut repeat.ast));
            }
            Step::Visit(Ast::Concat(all)) => {
                steps.extend(all.asts.iter_mut().rev().map(Step::Visit))
            }
            Step::Visit(Ast::Alternation(any)) => {
                steps.extend(any.asts.iter_mut().rev().map(Step::Visit))
            }
            Step::Visit(leaf) if flags.folds_ascii => fold_leaf(leaf),
            Step::Visit(_) => {}
        }
    }
    is_lazy
}

fn fold_leaf(leaf: &mut Ast) {
    let item = match leaf {
        Ast::Literal(letter) if letter.c.is_ascii_alphabetic() => {
            ClassSetItem::Literal((**letter).clone())
        }
        Ast::ClassUnicode(class) => ClassSetItem::Unicode((**class).clone()),
        Ast::ClassBracketed(class) => return fold_set(&mut class.kind),
        _ => return,
    };
    let mut class = bracketed(item, false);
    fold_set(&mut class.kind);
    *leaf = Ast::class_bracketed(class);
}

fn fold_set(set: &mut ClassSet) {
    let (mut sets, mut items) = (vec![set], Vec::new());
    while let Some(set) = sets.pop() {
        match set {
            ClassSet::BinaryOp(operation) => {
                sets.extend([&mut *operation.lhs, &mut *operation.rhs])
            }
            ClassSet::Item(item) => items.push(item),
        }
        while let Some(item) = items.pop() {
            match item {
                ClassSetItem::Bracketed(class) => sets.push(&mut class.kind),
                ClassSetItem::Union(union) => items.extend(&mut union.items),
                ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => {}
                member => fold_member(member),
            }
        }
    }
}

fn fold_member(member: &mut ClassSetItem) {
    let span = *member.span();
    let mut positive = replace(member, ClassSetItem::Empty(span));
    let is_negated = match &mut positive {
        ClassSetItem::Ascii(class) => take(&mut class.negated),
        ClassSetItem::Unicode(class) if class.is_negated() => {
            class.negated = !class.negated;
            true
        }
        _ => false,
    };
    let ranges = match &positive {
        ClassSetItem::Literal(literal) => vec![(literal.c, literal.c)],
        ClassSetItem::Range(range) => vec![(range.start.c, range.end.c)],
        named => ranges(named),
    };
    let has = |letter: &u8| {
        ranges
            .iter()
            .any(|&(first, last)| (first..=last).contains(&char::from(*letter)))
    };
    let other_case = |letter: u8| {
        let (kind, c) = (ast::LiteralKind::Verbatim, char::from(letter ^ 0x20));
        ClassSetItem::Literal(ast::Literal { span, kind, c })
    };
    let letters = (b'A'..=b'Z').chain(b'a'..=b'z').filter(has);
    let items = letters.map(other_case).chain([positive]).collect();
    let union = ClassSetItem::Union(ast::ClassSetUnion { span, items });
    *member = ClassSetItem::Bracketed(Box::new(bracketed(union, is_negated)));
}

/// The characters of a named class. A fault in it is reported when the whole pattern is translated.
fn ranges(class: &ClassSetItem) -> Vec<(char, char)> {
    let ast = Ast::class_bracketed(bracketed(class.clone(), false));
    match Translator::new()
        .translate("", &ast)
        .map(|hir| hir.into_kind())
    {
        Ok(HirKind::Class(Class::Unicode(class))) => class
            .iter()
            .map(|range| (range.start(), range.end()))
            .collect(),
        _ => Vec::new(),
    }
}

fn bracketed(item: ClassSetItem, negated: bool) -> ast::ClassBracketed {
    ast::ClassBracketed {
        span: *item.span(),
        negated,
        kind: ClassSet::Item(item),
    }
}
