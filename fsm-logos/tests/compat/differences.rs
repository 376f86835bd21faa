//! Where the two crates differ on purpose, as `docs/learning/from-logos.md` lists.

both! {
    #[derive(lib::Logos, Debug)]
    #[logos(crate = lib)]
    #[logos(skip("x", ignore(case)))]
    enum Token {
        #[regex("<.*?>")]
        Tag,
        #[token("aé")]
        Word,
        #[regex("!$")]
        Last,
        #[token("#", |_| (-2_i8).abs())]
        Number(#[allow(dead_code)] i8),
    }

    pub fn first(text: &str, partial: bool) -> String {
        let new = if partial { lib::Lexer::<Token>::new_partial } else { lib::Lexer::new };
        format!("{:?}", new(text).spanned().next())
    }
}

#[test]
fn each_is_as_the_page_says() {
    for (text, partial, in_logos, here) in [
        ("<a><b>", false, "(Ok(Tag), 0..6)", "(Ok(Tag), 0..3)"),
        ("X<>", false, "(Err(()), 0..1)", "(Ok(Tag), 1..3)"),
        ("aè", false, "(Err(()), 0..3)", "(Err(()), 0..1)"),
        ("#", false, "Number(-2)", "Number(2)"),
        ("!", true, "Last", "None"),
    ] {
        let (theirs, ours) = (theirs::first(text, partial), ours::first(text, partial));
        assert!(theirs.contains(in_logos), "{text}: {theirs}");
        assert!(ours.contains(here), "{text}: {ours}");
    }
}
