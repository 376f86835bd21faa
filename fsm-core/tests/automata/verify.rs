use fsm_core::{CharSet, Delimiters, ModeChange, ModeId, Pattern, Rule, RuleSet, Syntax, Tables};
use fsm_core::{Unit, VerifyError, compile};
use fsm_scan::scanner::{FixedBits, ModeStack, Path, Program, Scanner};

fn rule(regex: &str) -> Rule {
    Rule::new(Pattern::regex(regex, Syntax::default()).unwrap())
}

fn with(regex: &str, change: impl FnOnce(&mut Rule)) -> Rule {
    let mut rule = rule(regex);
    change(&mut rule);
    rule
}

fn small(unit: Unit) -> RuleSet {
    let skip = with(" +", |rule| rule.skip = true);
    RuleSet::new(
        unit,
        vec![skip, rule("ab"), rule("[abé]+"), rule(r"1(\.1+)?")],
    )
}

fn with_every_feature() -> RuleSet {
    let text = ModeId::new(1);
    let (open, close) = (b"{".to_vec(), b"}".to_vec());
    let rules = vec![
        with(r"\s+", |rule| rule.skip = true),
        with(r"\w+", |rule| rule.except = vec![self::rule("_+").pattern]),
        rule(r"if so\b"),
        rule("(?m)^#"),
        rule(r"(?s)/\*.*?\*/"),
        with(r"\.", |rule| {
            rule.not_followed_by = Some(CharSet::single('.'))
        }),
        with(r"\{", |rule| rule.nested = Some(Delimiters { open, close })),
        with("'", |rule| rule.mode_change = Some(ModeChange::Push(text))),
        with("[^']+'", |rule| {
            (rule.modes, rule.mode_change) = (vec![text], Some(ModeChange::Pop))
        }),
    ];
    RuleSet::new(Unit::Chars, rules)
}

#[test]
fn sound_tables_are_proven() {
    for mut rules in [small(Unit::Chars), small(Unit::Bytes), with_every_feature()] {
        let hashed = compile(&rules).unwrap();
        hashed.tables().verify(&rules, hashed.nfa()).unwrap();
        rules.keywords = fsm_core::Keywords::Table;
        let compiled = compile(&rules).unwrap();
        let proof = compiled.tables().verify(&rules, compiled.nfa()).unwrap();
        assert_eq!(proof.states, compiled.minimal().state_count() - 1);
    }
}

#[test]
fn a_long_chain_is_proven_within_a_low_limit() {
    let mut rules = RuleSet::new(Unit::Chars, vec![rule("a{5000}")]);
    rules.limits = fsm_core::Limits::with_size(1 << 20);
    let compiled = compile(&rules).unwrap();
    let proof = compiled.tables().verify(&rules, compiled.nfa()).unwrap();
    assert_eq!(proof.states, 5001);
}

#[test]
fn right_tables_that_are_not_minimal_are_refused() {
    let rules = RuleSet::new(Unit::Bytes, vec![rule("(ac|bc)d")]);
    let compiled = compile(&rules).unwrap();
    let bytes = compiled.matches().pick_winners(&rules).pack(&rules);
    assert_eq!(
        Tables::new(&bytes).verify(&rules, compiled.nfa()),
        Err(VerifyError::NotMinimal)
    );
}

#[test]
fn a_wrong_class_for_one_character_is_found() {
    let compiled = compile(&RuleSet::new(
        Unit::Chars,
        vec![rule(r"[\p{L}--\x{2000B}]+")],
    ))
    .unwrap();
    let rules = RuleSet::new(Unit::Chars, vec![rule(r"\p{L}+")]);
    let error = compiled
        .tables()
        .verify(&rules, compile(&rules).unwrap().nfa())
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "the tables and the rules differ on \"\u{2000B}\""
    );
}

/// Every text of up to three of these symbols.
fn texts(symbols: &[u8]) -> Vec<Vec<u8>> {
    let mut texts = vec![Vec::new()];
    for index in 0..1 + symbols.len() + symbols.len().pow(2) {
        let longer: Vec<_> = symbols
            .iter()
            .map(|&s| [&texts[index][..], &[s]].concat())
            .collect();
        texts.extend(longer);
    }
    texts
}

/// The real scanner is the judge of whether a change to the tables changes their meaning.
#[test]
fn each_corruption_that_changes_a_token_is_caught_with_a_text() {
    let rules = small(Unit::Bytes);
    let compiled = compile(&rules).unwrap();
    let (sound, bytes) = (compiled.tables(), compiled.table_bytes());
    let differ = |tables: &Tables, text: &[u8]| !tables.tokens(text).take(9).eq(sound.tokens(text));
    let texts = texts(b" ab1.x\xc3\xa9");
    let (mut caught, mut shown, mut section) = (0, 0, 4);
    while section < bytes.len() {
        let length =
            u32::from_le_bytes(bytes[section + 1..section + 5].try_into().unwrap()) as usize;
        // Of a table by byte, the bytes that the texts use; of the others, every cell.
        let wanted = |cell: &usize| length != 256 || texts.contains(&vec![*cell as u8]);
        for (cell, flip) in (0..length)
            .filter(wanted)
            .flat_map(|cell| [(cell, 1), (cell, 6)])
        {
            let mut corrupt = bytes.to_vec();
            corrupt[section + 5 + cell] ^= flip;
            let tables = Tables::new(&corrupt);
            match tables.verify(&rules, compiled.nfa()) {
                Ok(_) => assert!(
                    !texts.iter().any(|text| differ(&tables, text)),
                    "{section} {cell}"
                ),
                Err(VerifyError::Differs { text, ahead, .. }) => {
                    let text = [text.to_bytes(), Vec::from_iter(ahead.map(|c| c as u8))].concat();
                    caught += 1;
                    shown += usize::from(differ(&tables, &text));
                }
                Err(VerifyError::NotMinimal | VerifyError::Damaged(_)) => {}
                Err(other) => panic!("{other}"),
            }
        }
        section += 5 + length;
    }
    // The rest are in cells that only a back-up reads, which the text alone does not cause.
    assert!(
        2 * shown > caught,
        "{shown} of {caught} texts showed their fault in the scanner"
    );
}

/// The shapes are judged by the scanner that reads them, on texts long enough for its vectors.
#[test]
fn each_corruption_of_a_shape_that_changes_a_token_is_caught() {
    #[derive(Clone, Copy)]
    struct ByShapes<'a>(&'a fsm_scan::tables::Tables<'a>);

    impl Program for ByShapes<'_> {
        const PATH: Path = Path::Native;

        fn tables(&self) -> &fsm_scan::tables::Tables<'_> {
            self.0
        }
    }

    let skip = with("\t+| ", |rule| rule.skip = true);
    let others = ["ab", "[ab]+", "b'", "\"[^\"]*\"", "==?"].map(rule);
    let spaces = with(" +", |rule| rule.modes = vec![ModeId::new(1)]);
    let enter = with("1", |rule| {
        rule.mode_change = Some(ModeChange::Goto(ModeId::new(1)))
    });
    let rules = RuleSet::new(Unit::Bytes, [&[skip, spaces, enter], &others[..]].concat());
    let compiled = compile(&rules).unwrap();
    let bytes = compiled.table_bytes();
    let symbols = b" \tab'\"=1";
    let text = texts(&symbols[..7])
        .join(&b"="[..])
        .into_iter()
        .chain(*b"\"\"1   a ")
        .collect::<Vec<u8>>();
    let tokens = |bytes: &[u8]| {
        let tables = fsm_scan::tables::Tables::new(bytes);
        let mut scanner = Scanner::<ModeStack, FixedBits>::new();
        let next = |_| (scanner.next(ByShapes(&tables), &text), scanner.span());
        (0..text.len()).map(next).collect::<Vec<_>>()
    };
    let shapes = fsm_scan::tables::Tables::new(bytes).shapes;
    assert!(
        shapes.blanks.is_some()
            && shapes.word.is_some()
            && shapes.run.is_some()
            && shapes.quoted.is_some()
    );
    let offset = |part: &[u8]| part.as_ptr() as usize - bytes.as_ptr() as usize;
    let by_byte = [
        shapes.tags.bytes,
        &shapes.tags.bytes[256..],
        shapes.rules.bytes,
        shapes.groups.bytes,
    ];
    let by_byte = by_byte
        .into_iter()
        .flat_map(|part| symbols.map(|byte| offset(part) + usize::from(byte)));
    // The four sets of ranges come just before the modes, each after five bytes of its own.
    let ranges = [(57, 8), (44, 16), (23, 8), (10, 8)]
        .into_iter()
        .flat_map(|(back, length)| {
            let first = offset(shapes.modes_with_blanks) - 3 - back;
            first..first + length
        });
    let loops = offset(shapes.loops)..bytes.len();
    let (expected, mut caught) = (tokens(bytes), 0);
    for (at, flip) in by_byte
        .chain(ranges)
        .chain(loops)
        .flat_map(|at| [(at, 1), (at, 0x22)])
    {
        let mut corrupt = bytes.to_vec();
        corrupt[at] ^= flip;
        match Tables::new(&corrupt).verify(&rules, compiled.nfa()) {
            Ok(_) => assert!(tokens(&corrupt) == expected, "{at} {flip}"),
            Err(VerifyError::Damaged(_)) => caught += 1,
            Err(other) => panic!("{other}"),
        }
    }
    assert!(caught > 60, "{caught}");
}
