//! What each token of a lexer really matches, as data. Nothing here runs unless it is asked for.

mod summary;
mod text;

use fsm_core::{BackUp, Compiled, Dfa, Inspector, ModeChange, ModeId, Renderer, RuleId};

use crate::spec::{Form, Spec, VariantId};

/// How many examples a token gets.
const EXAMPLES: usize = 3;

/// A lexer, token by token. It displays as `fsm explain` prints it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Description {
    /// The name of the enum.
    pub name: String,
    /// The size of each stage.
    pub sizes: Sizes,
    /// The variants that have rules, in order.
    pub tokens: Vec<TokenDescription>,
    /// The skips on the enum, in order.
    pub skips: Vec<TokenDescription>,
}

/// The size of a lexer at each stage. The dead state is not counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sizes {
    /// The classes of characters that the rules tell apart.
    pub classes: usize,
    /// The states after Thompson's construction.
    pub nfa_states: usize,
    /// The states after the subset construction.
    pub dfa_states: usize,
    /// The states after minimization.
    pub minimal_states: usize,
    /// The classes that the minimal automaton still tells apart.
    pub minimal_classes: usize,
    /// The bytes of the packed tables.
    pub table_bytes: usize,
}

/// One token, without the texts that other rules win.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TokenDescription {
    /// The variant's name, or `skip`.
    pub name: String,
    /// What messages call it.
    pub label: String,
    /// What it matches, for people: `[a-z]+ except "do", "done"`.
    pub summary: String,
    /// Exactly the texts that it wins, in some mode and between some characters. `None` if that
    /// regex is too long, or the token nests and so has none.
    pub regex: Option<String>,
    /// Some shortest texts that it wins, each in double quotes.
    pub examples: Vec<String>,
    /// Whether it wins only finitely many texts.
    pub finite: bool,
    /// How far the scanner may read past it, and return.
    pub back_up: BackUp,
    /// Its rules.
    pub rules: Vec<RuleDescription>,
    /// The rules of other tokens that win some of the texts that its rules match.
    pub taken_by: Vec<Taker>,
    /// The minimal automaton of the texts that it wins, unless that is past the size limit.
    #[doc(hidden)]
    pub language: Dfa,
}

/// One rule of a token.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RuleDescription {
    #[doc(hidden)]
    pub id: RuleId,
    /// The pattern or literal as it was written.
    pub written: String,
    /// Its priority.
    pub priority: usize,
    /// Where the priority came from.
    pub priority_origin: String,
    /// Its modes, its change of mode, and its tests of the text around it.
    pub conditions: Vec<String>,
}

/// A rule that takes texts from a token.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Taker {
    /// The name of its variant, or `skip`.
    pub name: String,
    /// A shortest text that it takes, in double quotes.
    pub example: String,
}

/// Describes every token and skip.
pub fn describe(spec: &Spec, compiled: &Compiled) -> Description {
    describe_some(spec, compiled, |_| true)
}

/// Describes the tokens whose names are `wanted`.
pub fn describe_some(
    spec: &Spec,
    compiled: &Compiled,
    wanted: impl Fn(&str) -> bool,
) -> Description {
    let describer = Describer {
        spec,
        inspector: compiled.inspect(&spec.rule_set),
        renderer: spec.renderer(),
    };
    let tokens = spec.rules_by_variant().into_iter().enumerate();
    let tokens = tokens.map(|(index, rules)| (Some(VariantId(index)), rules));
    let skips = spec
        .rule_ids()
        .filter(|id| spec.rules[id.index()].variant.is_none());
    let described = |(variant, rules): (Option<VariantId>, Vec<RuleId>)| {
        wanted(&spec.rule_name(*rules.first()?)).then(|| describer.token(variant, &rules))
    };
    Description {
        name: spec.name.to_string(),
        sizes: Sizes {
            classes: compiled.determinized().alphabet().class_count(),
            nfa_states: compiled.nfa().graph().state_count(),
            dfa_states: compiled.determinized().state_count() - 1,
            minimal_states: compiled.minimal().state_count() - 1,
            minimal_classes: compiled.minimal().alphabet().class_count(),
            table_bytes: compiled.table_bytes().len(),
        },
        tokens: tokens.filter_map(described).collect(),
        skips: skips
            .map(|id| (None, vec![id]))
            .filter_map(described)
            .collect(),
    }
}

impl Spec {
    /// A renderer that knows the names of the classes that the rules use.
    pub fn renderer(&self) -> Renderer {
        let rules = self.rule_set.rules.iter();
        let patterns = rules.flat_map(|rule| {
            [&rule.pattern]
                .into_iter()
                .chain(&rule.and)
                .chain(&rule.except)
        });
        patterns.fold(Renderer::new(), |renderer, pattern| {
            renderer.naming(pattern)
        })
    }
}

struct Describer<'a> {
    spec: &'a Spec,
    inspector: Inspector<'a>,
    renderer: Renderer,
}

impl Describer<'_> {
    fn token(&self, variant: Option<VariantId>, rules: &[RuleId]) -> TokenDescription {
        let name = self.spec.rule_name(rules[0]);
        let nests = rules
            .iter()
            .any(|id| self.spec.rules[id.index()].form == Form::Nested);
        let won = self.inspector.won(rules).ok();
        let regex = won.as_ref().and_then(|won| self.regex(won));
        let lost = self.inspector.takers(rules).into_iter();
        let lost: Vec<_> = lost
            .filter_map(|by| Some((by, self.inspector.lost(rules, by).ok()?)))
            .collect();
        let taken_by = lost.iter().filter_map(|(taker, texts)| {
            let example = texts.examples(1).pop()?.to_string();
            Some(Taker {
                name: self.spec.rule_name(*taker),
                example,
            })
        });
        let examples = won.iter().flat_map(|won| won.examples(EXAMPLES));
        let back_ups = rules.iter().map(|&rule| self.inspector.back_up(rule));
        let no_language = || Dfa::new(fsm_core::Alphabet::new(self.spec.rule_set.unit, []));
        TokenDescription {
            label: match variant {
                Some(variant) => self.spec.variants[variant.0].label.clone(),
                None => self.spec.rules[rules[0].index()]
                    .label
                    .clone()
                    .unwrap_or(name.clone()),
            },
            name,
            summary: self.summary(rules, won.as_ref(), regex.as_deref(), &lost),
            regex: regex.filter(|_| !nests),
            examples: examples.map(|example| example.to_string()).collect(),
            finite: !nests && won.as_ref().is_some_and(Dfa::is_finite),
            back_up: back_ups.max().unwrap_or(BackUp::AtMost(0)),
            rules: rules.iter().map(|&id| self.rule(id)).collect(),
            taken_by: taken_by.collect(),
            language: won.unwrap_or_else(no_language),
        }
    }

    fn regex(&self, language: &Dfa) -> Option<String> {
        Some(self.renderer.render(language).ok()?.regex)
    }

    fn rule(&self, id: RuleId) -> RuleDescription {
        let (source, rule) = (
            &self.spec.rules[id.index()],
            &self.spec.rule_set.rules[id.index()],
        );
        let priority_origin = match source.form {
            _ if source.priority_given => "given",
            Form::Regex | Form::Delimited => "default: 2 for each character of its shortest match",
            Form::Token | Form::Nested => "default: 2 for each byte of the literal",
        };
        let mode = |mode: ModeId| format!("`{}`", self.spec.modes[mode.index()]);
        let class = |set| self.renderer.class(set, self.spec.rule_set.unit);
        let modes: Vec<String> = rule.modes.iter().copied().map(mode).collect();
        let conditions = [
            source.ignores_case.then(|| "ignores case".to_owned()),
            (self.spec.modes.len() > 1).then(|| format!("in mode {}", modes.join(", "))),
            rule.pattern
                .has_assertion()
                .then(|| "tests the text around it".to_owned()),
            rule.pattern
                .is_lazy()
                .then(|| "has a lazy repeat".to_owned()),
            (!rule.and.is_empty()).then(|| "narrowed by `and`".to_owned()),
            (!rule.except.is_empty()).then(|| "narrowed by `except`".to_owned()),
            rule.followed_by
                .as_ref()
                .map(|set| format!("followed by {}", class(set))),
            rule.not_followed_by
                .as_ref()
                .map(|set| format!("not followed by {}", class(set))),
            rule.mode_change.map(|change| match change {
                ModeChange::Push(target) => format!("pushes {}", mode(target)),
                ModeChange::Pop => "pops the mode".to_owned(),
                ModeChange::Goto(target) => format!("goes to {}", mode(target)),
            }),
            (rule.skip && source.variant.is_some()).then(|| "skipped".to_owned()),
        ];
        RuleDescription {
            id,
            written: source.written.clone(),
            priority: rule.priority,
            priority_origin: priority_origin.to_owned(),
            conditions: conditions.into_iter().flatten().collect(),
        }
    }
}
