//! What each token of a lexer really matches, as data. Nothing here runs unless it is asked for.

#[cfg(feature = "script")]
mod conditions;
mod losses;
mod summary;
mod text;

use fsm_core::{BackUp, Compiled, Dfa, Inspector, Renderer, RuleId};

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
    /// The tokens for the end of the text. The first whose conditions hold is given.
    pub end_tokens: Vec<EndDescription>,
}

/// A token that is given at the end of the text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EndDescription {
    /// The variant's name.
    pub name: String,
    /// Its modes, and what it asks of the token before.
    pub conditions: Vec<String>,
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
    /// Its own patterns and what it loses, for people: `[a-z]+ except "do", "done"`. It is cut
    /// short so that it fits in 100 characters with the name.
    pub summary: String,
    /// Exactly the texts that it wins, in some mode, after some token and between some texts. `None`
    /// if that regex is too long, or the token is nested or delimited and so has none.
    pub regex: Option<String>,
    /// Some shortest texts that it wins, each in double quotes. Of a nested or delimited token, they
    /// are openers.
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
    /// Whether it has a nested or delimited rule.
    #[doc(hidden)]
    pub runs_on: bool,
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
    /// Its modes, its tests of the token before and of the text around it, its closer, its groups
    /// and its change of mode.
    pub conditions: Vec<String>,
}

/// A rule that takes texts from a token.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Taker {
    #[doc(hidden)]
    pub id: RuleId,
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
    let mut end_tokens = spec.end_descriptions();
    end_tokens.retain(|end| wanted(&end.name));
    Description {
        end_tokens,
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
    /// A renderer that knows the rules' patterns, and the names of the classes that they use.
    pub fn renderer(&self) -> Renderer {
        let rules = self.rule_set.rules.iter();
        let patterns = rules.flat_map(|rule| {
            [&rule.pattern]
                .into_iter()
                .chain(&rule.and)
                .chain(&rule.except)
        });
        let mut renderer = patterns.fold(Renderer::new(), Renderer::naming);
        let skips = self
            .rule_ids()
            .filter(|id| self.rules[id.index()].variant.is_none());
        for ids in self
            .rules_by_variant()
            .into_iter()
            .chain(skips.map(|id| vec![id]))
        {
            let own = ids
                .iter()
                .map(|id| self.rule_set.rules[id.index()].pattern.clone());
            renderer = renderer.suggesting(own.collect(), self.rule_set.unit);
        }
        renderer
    }

    /// The closer of a delimited rule, as it was written.
    pub fn closer_words(&self, id: RuleId) -> Option<String> {
        let closer = self.rule_set.rules[id.index()].closer.as_ref()?;
        let place = if closer.whole_line {
            " as a whole line"
        } else {
            ""
        };
        Some(self.rules[id.index()].closer.clone()? + place)
    }
}

/// The derive prints no conditions, so it does not compile their wording.
#[cfg(not(feature = "script"))]
impl Spec {
    fn conditions(&self, _: RuleId, _: &Renderer) -> Vec<String> {
        Vec::new()
    }

    fn end_descriptions(&self) -> Vec<EndDescription> {
        Vec::new()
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
        let runs_on = rules
            .iter()
            .any(|id| self.spec.rules[id.index()].form.has_closer());
        let won = self.inspector.won(rules).ok();
        let regex = won.as_ref().filter(|_| !runs_on);
        let regex = regex.and_then(|won| self.regex(won));
        let lost = self.inspector.takers(rules).into_iter();
        let lost: Vec<_> = lost
            .filter_map(|by| Some((by, self.inspector.lost(rules, by).ok()?)))
            .collect();
        let taken_by = lost.iter().filter_map(|(taker, texts)| {
            let example = texts.examples(1).pop()?.to_string();
            Some(Taker {
                id: *taker,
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
            summary: self.summary(&name, rules, won.as_ref(), &lost),
            name,
            regex,
            runs_on,
            examples: examples.map(|example| example.to_string()).collect(),
            finite: !runs_on && won.as_ref().is_some_and(Dfa::is_finite),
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
        RuleDescription {
            id,
            written: source.written.clone(),
            priority: rule.priority,
            priority_origin: priority_origin.to_owned(),
            conditions: self.spec.conditions(id, &self.renderer),
        }
    }
}
