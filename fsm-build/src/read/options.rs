//! What follows a rule's literal: its callback and its options.

use fsm_core::{After, ModeChange, ModeId};
use proc_macro2::{TokenStream, TokenTree};

use super::item::{self, Case, Item, Once, Value};
use super::literal::Text;
use super::modes::Mention;
use super::suggest::{nearest, unknown_option};
use super::{Reader, refuse_under_logos};
use crate::spec::{Dialect, Form};

/// Every option of every rule.
const NAMES: &[&str] = &[
    "priority",
    "callback",
    "ignore",
    "label",
    "except",
    "and",
    "followed_by",
    "not_followed_by",
    "after",
    "not_after",
    "mode",
    "push",
    "pop",
    "goto",
    "allow_greedy",
];

#[derive(Default)]
pub(super) struct Options {
    pub callback: Option<TokenStream>,
    pub priority: Option<usize>,
    pub label: Option<String>,
    pub case: Option<Case>,
    pub and: Vec<Text>,
    pub except: Vec<Text>,
    pub followed_by: Option<Text>,
    pub not_followed_by: Option<Text>,
    pub after: After,
    pub modes: Vec<ModeId>,
    /// `mode(*)`.
    pub every_mode: bool,
    pub mode_change: Option<ModeChange>,
    /// `skip`, on `#[nested]` and `#[delimited]`.
    pub skip: bool,
    pub whole_line: bool,
    once: Once,
}

impl Reader<'_> {
    /// Reads all the arguments, and says whether every one was sound.
    pub(super) fn options(&mut self, form: Form, arguments: &[Vec<TokenTree>]) -> (Options, bool) {
        let mut options = Options::default();
        let mut sound = true;
        for (index, tokens) in arguments.iter().enumerate() {
            let item = Item::parse(tokens).filter(|item| self.is_option(item, form, index));
            let read = match item {
                Some(item) => self.option(&item, form, &mut options),
                None => self.positional(tokens, index, &mut options),
            };
            sound &= read.is_some();
        }
        self.modes.in_doubt |= !sound;
        (options, sound)
    }

    /// Tells an option from a callback, which may start with a name too.
    fn is_option(&self, item: &Item, form: Form, index: usize) -> bool {
        let name = item.name.to_string();
        match item.value {
            Value::Assigned(_) | Value::List(_) => true,
            Value::Flag if name == "skip" => form.has_closer(),
            Value::Flag if name == "whole_line" => form == Form::Delimited || index > 0,
            Value::Flag if index == 0 => name == "pop" && self.dialect == Dialect::Lexer,
            Value::Flag => nearest(&name, NAMES.iter().copied()).is_some(),
            // As in `priority 3`. A path goes on with `::`, and a closure after `move` with `|`.
            Value::Words(ref words) => {
                matches!(words[0], TokenTree::Literal(_) | TokenTree::Ident(_))
            }
        }
    }

    fn positional(
        &mut self,
        tokens: &[TokenTree],
        index: usize,
        options: &mut Options,
    ) -> Option<()> {
        let span = item::start(tokens);
        let (message, help) = match item::callback(tokens) {
            Some(callback) if index == 0 => {
                options.once.first("`callback`", span, self.diagnostics);
                options.callback = Some(callback);
                return Some(());
            }
            Some(_) => (
                "a callback without a name must come straight after the literal",
                "move it there, or write `callback = ..`",
            ),
            None => (
                "expected a callback or an option",
                "a callback is a path or a closure; another pattern needs an attribute of its own",
            ),
        };
        self.diagnostics.error(span, message).help(help);
        None
    }

    fn option(&mut self, item: &Item, form: Form, options: &mut Options) -> Option<()> {
        let name = item.name.to_string();
        let name = name.as_str();
        let diagnostics = &mut *self.diagnostics;
        let needs_state = matches!(
            name,
            "mode" | "push" | "pop" | "goto" | "after" | "not_after"
        );
        if self.dialect == Dialect::Logos && needs_state {
            refuse_under_logos(&item.name, diagnostics);
            return None;
        }
        let single = match name {
            "and" | "except" | "mode" | "after" | "not_after" => None,
            "push" | "pop" | "goto" => Some("a change of mode".to_owned()),
            _ => Some(format!("`{name}`")),
        };
        if single.is_some_and(|what| !options.once.first(&what, item.name.span(), diagnostics)) {
            return None;
        }
        let mut regex = || item.expect(item.text(), &format!("`{name} = \"regex\"`"), diagnostics);
        match name {
            "and" => options.and.push(regex()?),
            "except" => options.except.push(regex()?),
            "followed_by" => options.followed_by = Some(regex()?),
            "not_followed_by" => options.not_followed_by = Some(regex()?),
            "priority" => {
                let usage = "`priority = N`, with a whole number";
                options.priority = Some(item.expect(item.number(), usage, diagnostics)?);
            }
            "callback" => {
                let callback = item.assigned().and_then(item::callback);
                let usage = "`callback = path` or `callback = |lex| ..`";
                options.callback = Some(item.expect(callback, usage, diagnostics)?);
            }
            "label" => options.label = Some(item.label(diagnostics)?),
            "ignore" => options.case = Some(item.case(diagnostics)?),
            "allow_greedy" => {
                item.expect(
                    item.boolean(),
                    "`allow_greedy = true`, or leave it out",
                    diagnostics,
                )?;
            }
            "after" | "not_after" => {
                self.token_names
                    .read(item, &mut options.after, diagnostics)?
            }
            "mode" => {
                let names = item.modes(diagnostics)?;
                options.every_mode |= names.is_empty();
                self.modes.has_wildcard |= names.is_empty();
                for name in names {
                    let mode = self.modes.mention(&name, Mention::Rule, diagnostics)?;
                    if !options.modes.contains(&mode) {
                        options.modes.push(mode);
                    }
                }
            }
            "push" | "goto" => {
                let target =
                    item.expect(item.word(), &format!("`{name} = mode_name`"), diagnostics)?;
                let target = self.modes.mention(&target, Mention::Entry, diagnostics)?;
                let change = if name == "push" {
                    ModeChange::Push
                } else {
                    ModeChange::Goto
                };
                options.mode_change = Some(change(target));
            }
            "pop" => {
                item.expect(item.flag(), "`pop` with no value", diagnostics)?;
                options.mode_change = Some(ModeChange::Pop);
            }
            "skip" if form.has_closer() => {
                item.expect(item.flag(), "`skip` with no value", diagnostics)?;
                options.skip = true;
            }
            "whole_line" if form == Form::Delimited => {
                item.expect(item.flag(), "`whole_line` with no value", diagnostics)?;
                options.whole_line = true;
            }
            "whole_line" => {
                diagnostics
                    .error(
                        item.name.span(),
                        "`whole_line` applies only to the closer of `#[delimited]`",
                    )
                    .help("in a regex, write `(?m:^)` and `(?m:$)` for the ends of a line");
                return None;
            }
            _ => {
                unknown_option(&item.name, "a rule", NAMES, diagnostics);
                return None;
            }
        }
        Some(())
    }
}
