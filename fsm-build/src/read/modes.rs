//! Numbers the modes in the order of their first mention, and finds the misspelt ones.

use std::collections::HashMap;

use fsm_core::ModeId;
use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;

use super::suggest::nearest;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::spec::Lint;

/// Why a mode is named.
#[derive(Clone, Copy)]
pub(super) enum Mention {
    /// `mode = name`.
    Rule,
    /// `push = name` or `goto = name`.
    Entry,
}

pub(super) struct Modes {
    modes: Vec<Mode>,
    ids: HashMap<String, u8>,
    overflowed: bool,
    /// A rule has an option that could not be read, which may have named a mode.
    pub in_doubt: bool,
}

struct Mode {
    name: Ident,
    first_rule: Option<Span>,
    first_entry: Option<Span>,
}

impl Mode {
    fn new(name: Ident) -> Self {
        Mode {
            name,
            first_rule: None,
            first_entry: None,
        }
    }
}

impl Modes {
    pub fn new() -> Self {
        Modes {
            modes: vec![Mode::new(Ident::new("main", Span::call_site()))],
            ids: HashMap::from([("main".to_owned(), 0)]),
            overflowed: false,
            in_doubt: false,
        }
    }

    /// The id of the mode, unless there are too many.
    pub fn mention(
        &mut self,
        name: &Ident,
        why: Mention,
        diagnostics: &mut Diagnostics,
    ) -> Option<ModeId> {
        let key = name.unraw().to_string();
        let id = match (self.ids.get(&key), u8::try_from(self.modes.len())) {
            (Some(&id), _) => id,
            (None, Ok(id)) => {
                self.ids.insert(key, id);
                self.modes.push(Mode::new(name.clone()));
                id
            }
            (None, Err(_)) => {
                if !std::mem::replace(&mut self.overflowed, true) {
                    diagnostics
                        .error(name.span(), format!("mode `{name}` is one too many"))
                        .note(format!("a lexer has at most {} modes", self.modes.len()));
                }
                return None;
            }
        };
        let mode = &mut self.modes[usize::from(id)];
        match why {
            Mention::Rule => mode.first_rule.get_or_insert(name.span()),
            Mention::Entry => mode.first_entry.get_or_insert(name.span()),
        };
        Some(ModeId::new(id))
    }

    /// Reports the modes that have no rules or are never entered, and gives the names by id.
    pub fn finish(self, allowed: &[Lint], diagnostics: &mut Diagnostics) -> Vec<Ident> {
        for mode in self.modes.iter().skip(1).filter(|_| !self.in_doubt) {
            let name = &mode.name;
            match (mode.first_rule, mode.first_entry) {
                (None, Some(span)) => {
                    let error = diagnostics
                        .error(span, format!("mode `{name}` is entered, but has no rules"));
                    self.suggest(name, |other| other.first_rule, error);
                    error.help(format!("a rule belongs to it if it has `mode = {name}`"));
                }
                (Some(span), None) if !allowed.contains(&Lint::UnenteredMode) => {
                    let warning = diagnostics.warning(
                        span,
                        format!("mode `{name}` has rules, but is never entered"),
                    );
                    self.suggest(name, |other| other.first_entry, warning);
                    warning.help(format!(
                        "a rule enters it with `push = {name}` or `goto = {name}`"
                    ));
                    warning.help("if only `set_mode` does, add `#[lexer(allow(unentered_mode))]`");
                }
                _ => {}
            }
        }
        self.modes.into_iter().map(|mode| mode.name).collect()
    }

    /// Names the nearest of `main` and the modes that have the mention which `name` lacks.
    fn suggest(
        &self,
        name: &Ident,
        mention: fn(&Mode) -> Option<Span>,
        diagnostic: &mut Diagnostic,
    ) {
        let fits = |id: u8| id == 0 || mention(&self.modes[usize::from(id)]).is_some();
        let others = self
            .ids
            .iter()
            .filter(|&(_, &id)| fits(id))
            .map(|(name, _)| name.as_str());
        if let Some(meant) = nearest(&name.to_string(), others) {
            diagnostic.help(format!("did you mean `{meant}`?"));
        }
    }
}
