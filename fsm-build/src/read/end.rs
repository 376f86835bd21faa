//! The end tokens that have a condition: their order, and the ties between them.
//!
//! Ties are looked for in each mode and after each token that a condition names. That product is
//! bounded by `size_limit`.

use fsm_core::{After, EndToken, ModeChange, ModeId, TokenId};
use proc_macro2::{Ident, Span};

use super::{Reader, after};

/// One `#[lexer(eof, ..)]`. Its modes are looked up once all the rules have been read.
pub(super) struct End {
    pub token: TokenId,
    /// The span of `eof`.
    pub span: Span,
    /// Empty for every mode.
    pub modes: Vec<Ident>,
    pub after: After,
}

/// The conditions that an end token has, in the order in which they are tried.
#[derive(Clone, Copy, PartialEq)]
enum Rank {
    Both,
    Mode,
    After,
}

impl End {
    fn rank(&self) -> Rank {
        match (self.modes.is_empty(), self.after.is_always()) {
            (true, _) => Rank::After,
            (false, true) => Rank::Mode,
            (false, false) => Rank::Both,
        }
    }
}

impl Reader<'_> {
    /// Puts the end tokens into the rule set, and reports those that tie.
    pub(super) fn end_tokens(&mut self, ends: &[End]) {
        let mut sources = Vec::new();
        for rank in [Rank::Both, Rank::Mode, Rank::After] {
            for end in ends.iter().filter(|end| end.rank() == rank) {
                let mut modes = Vec::new();
                for name in &end.modes {
                    modes.extend(self.modes.find(name, self.diagnostics));
                }
                self.rule_set.end_tokens.push(EndToken {
                    token: end.token,
                    modes: (rank != Rank::After).then_some(modes),
                    after: end.after.clone(),
                });
                sources.push(end);
            }
        }
        if sources.len() > 1 {
            self.find_ties(&sources);
        }
    }

    /// `ends` are the sources of the rule set's end tokens.
    fn find_ties(&mut self, ends: &[&End]) {
        let (mut named, mut size) = (Vec::new(), 0);
        for end in ends {
            named.extend_from_slice(end.after.one_of.as_deref().unwrap_or_default());
            named.extend_from_slice(&end.after.none_of);
            size += 1 + end.modes.len();
        }
        size += named.len();
        after::sort(&mut named);
        let (modes, limits) = (self.modes.count(), self.rule_set.limits);
        if size.saturating_mul(named.len() + 1).saturating_mul(modes) > limits.size() {
            self.diagnostics
                .error(
                    ends[0].span,
                    "the end tokens make the lexer too large to build",
                )
                .help(format!("raise {}", self.dialect.size_limit(limits)));
            return;
        }
        let occurs = self.occurrences();
        let mut is_reported = vec![false; ends.len()];
        // The start of the text comes last, and stands for the tokens that no condition names.
        for last in (0..=named.len()).map(|index| named.get(index).copied()) {
            for mode in 0..modes {
                let can_occur = last.is_none_or(|last| occurs[last.index() * modes + mode]);
                let mode = ModeId::new(mode as u8);
                let mut winner: Option<&End> = None;
                for (index, &end) in ends.iter().enumerate() {
                    if !self.rule_set.end_tokens[index].applies(mode, last) {
                        continue;
                    }
                    match winner {
                        Some(first) if first.rank() == Rank::Both && end.rank() != Rank::Both => {
                            break;
                        }
                        Some(first) if can_occur || first.rank() == end.rank() => {
                            if first.token != end.token && !is_reported[index] {
                                is_reported[index] = true;
                                self.report_tie(first, end, mode, last);
                            }
                        }
                        _ => winner = Some(end),
                    }
                }
            }
        }
    }

    /// For each variant and then each mode, whether that token can leave the lexer in that mode.
    fn occurrences(&self) -> Vec<bool> {
        let modes = self.modes.count();
        let mut occurs = vec![false; self.variants.len() * modes];
        if let Some(unmatched) = self.unmatched {
            occurs[unmatched.0 * modes..][..modes].fill(true);
        }
        for rule in &self.rule_set.rules {
            let Some(token) = rule.token else { continue };
            let row = &mut occurs[token.index() * modes..][..modes];
            match rule.mode_change {
                Some(ModeChange::Pop) => row.fill(true),
                Some(ModeChange::Push(mode) | ModeChange::Goto(mode)) => row[mode.index()] = true,
                None => rule.modes.iter().for_each(|mode| row[mode.index()] = true),
            }
        }
        occurs
    }

    fn report_tie(&mut self, first: &End, second: &End, mode: ModeId, last: Option<TokenId>) {
        let name = |token: TokenId| &self.variants[token.index()].name;
        let (one, other, mode) = (name(first.token), name(second.token), self.modes.name(mode));
        let mut message = format!("`{one}` and `{other}` are both the end token in mode `{mode}`");
        let mut help = "change their conditions so that only one applies".to_owned();
        if second.rank() != Rank::Mode {
            match last.map(name) {
                Some(last) => message += &format!(", after `{last}`"),
                None => message += ", with no token before",
            }
        }
        if first.rank() != second.rank() {
            help = match last.filter(|_| second.after.one_of.is_some()).map(name) {
                Some(last) => format!(
                    "add `#[lexer(eof, mode = {mode}, after({last}))]` to the variant that should win"
                ),
                None => "give the variant that should win another `#[lexer(eof, ..)]`, with both conditions".to_owned(),
            };
        }
        self.diagnostics
            .error(second.span, message)
            .relate(first.span, format!("`{one}` applies here"))
            .help(help);
    }
}
