//! Numbers the modes in the order of their first mention, and finds the misspelt ones.

use std::collections::HashMap;

use fsm_core::ModeId;
use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;

use super::suggest::did_you_mean;
use crate::diagnostic::Diagnostics;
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
    /// Some rule has `mode(*)`.
    pub has_wildcard: bool,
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
            has_wildcard: false,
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

    /// The id of a mode that some rule has named.
    pub fn find(&self, name: &Ident, diagnostics: &mut Diagnostics) -> Option<ModeId> {
        let key = name.unraw().to_string();
        let id = self.ids.get(&key);
        if id.is_none() && !self.in_doubt {
            let help = did_you_mean(&key, &mut self.ids.keys().map(String::as_str), diagnostics);
            let otherwise = format!("a rule enters it with `push = {name}` or `goto = {name}`");
            diagnostics
                .error(name.span(), format!("unknown mode `{name}`"))
                .help(help.unwrap_or(otherwise));
        }
        id.map(|&id| ModeId::new(id))
    }

    pub fn count(&self) -> usize {
        self.modes.len()
    }

    pub fn all(&self) -> Vec<ModeId> {
        (0..=u8::MAX).take(self.count()).map(ModeId::new).collect()
    }

    pub fn name(&self, mode: ModeId) -> &Ident {
        &self.modes[mode.index()].name
    }

    /// Reports the modes that have no rules or are never entered, and gives the names by id.
    pub fn finish(self, allowed: &[Lint], diagnostics: &mut Diagnostics) -> Vec<Ident> {
        for mode in self.modes.iter().skip(1).filter(|_| !self.in_doubt) {
            let name = &mode.name;
            match (mode.first_rule, mode.first_entry) {
                (None, Some(span)) if self.has_wildcard => {
                    if let Some(help) = self.suggest(name, |other| other.first_rule, diagnostics) {
                        diagnostics
                            .warning(
                                span,
                                format!("mode `{name}` has only the rules of `mode(*)`"),
                            )
                            .help(help)
                            .help(format!(
                                "if the name is right, add `mode = {name}` to one of those rules"
                            ));
                    }
                }
                (None, Some(span)) => {
                    let help = self.suggest(name, |other| other.first_rule, diagnostics);
                    let error = diagnostics
                        .error(span, format!("mode `{name}` is entered, but has no rules"));
                    error.helps.extend(help);
                    error.help(format!("a rule belongs to it if it has `mode = {name}`"));
                }
                (Some(span), None) if !allowed.contains(&Lint::UnenteredMode) => {
                    let help = self.suggest(name, |other| other.first_entry, diagnostics);
                    let warning = diagnostics.warning(
                        span,
                        format!("mode `{name}` has rules, but is never entered"),
                    );
                    warning.helps.extend(help);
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
        diagnostics: &Diagnostics,
    ) -> Option<String> {
        let fits = |id: u8| id == 0 || mention(&self.modes[usize::from(id)]).is_some();
        let mut others = self
            .ids
            .iter()
            .filter(|&(_, &id)| fits(id))
            .map(|(name, _)| name.as_str());
        did_you_mean(&name.to_string(), &mut others, diagnostics)
    }
}
