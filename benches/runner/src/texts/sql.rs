//! Generates SQL from a small grammar, with keywords in upper case or in lower.

use super::random::Random;

/// Many of these begin like a keyword, as real names do.
const WORDS: &str = "customer order item price total status account user product created updated \
    invoice amount region address payment session event category stock supplier balance country \
    description quantity discount shipment currency comment parent version größe país город 顧客";

pub fn generate(bytes: usize) -> String {
    let words: Vec<&str> = WORDS.split(' ').collect();
    let keywords: Vec<&str> = include_str!("../../../lexers/sql.rs")
        .lines()
        .filter(|line| line.contains("ignore(case)"))
        .filter_map(|line| line.split('"').nth(1))
        .collect();
    let rule = |random: &mut Random, symbol: &str| match symbol {
        "word" => random.pick_skewed(&words).to_string(),
        // Real schemas use unreserved keywords as names, and this way every keyword occurs.
        "keyword" => random.pick(&keywords).to_string(),
        "digit" => random.below(10).to_string(),
        "number" => {
            let digits = 1 + random.below(6) as u32;
            random.below(10_usize.pow(digits)).to_string()
        }
        _ => random.pick(choices(symbol)).to_string(),
    };

    let mut random = Random(1);
    let mut text = String::new();
    while text.len() < bytes {
        let start = text.len();
        random.expand("`statement`;\n\n", &mut text, &rule);
        if random.below(3) == 0 {
            text[start..].make_ascii_lowercase();
        }
    }
    text
}

fn choices(symbol: &str) -> &'static [&'static str] {
    match symbol {
        "statement" => &[
            "`select`",
            "-- `prose`\n`select`",
            "/* `prose`\n   `prose` */\n`select`\nUNION ALL\n`select`",
            "WITH RECURSIVE `name` AS (\n`select`\n)\n`select`",
            "INSERT INTO `name` (`names`)\nVALUES (`values`),\n       (`values`)",
            "INSERT INTO `name` VALUES (`values`) ON CONFLICT DO NOTHING RETURNING `names`",
            "UPDATE `name`\nSET `name` = `term`, `name` = `value`\nWHERE `condition`",
            "DELETE FROM `name` WHERE `condition`",
            "CREATE TABLE IF NOT EXISTS `name` (\n    id BIGINT PRIMARY KEY,\n    `fields`\n)",
            "CREATE UNIQUE INDEX CONCURRENTLY `name` ON `name` USING btree (`names`)",
            "CREATE OR REPLACE VIEW `name` AS\n`select`",
            "ALTER TABLE ONLY `name` ADD COLUMN `field`",
            "GRANT SELECT, UPDATE ON `name` TO `name`",
        ],
        "select" => &[
            "SELECT `terms`\nFROM `from`\nWHERE `condition`",
            "SELECT DISTINCT `terms`\nFROM `from`\nORDER BY `column` DESC NULLS LAST\nLIMIT `number`",
            "SELECT `terms`\nFROM `from`\nWHERE `condition`\nGROUP BY `names`\nHAVING count(*) > `digit`",
            "SELECT * FROM `name` WHERE `test`",
        ],
        "from" => &[
            "`name`",
            "`name` AS t`digit`",
            "`from`\n  LEFT OUTER JOIN `name` t`digit` ON `column` = `column`",
            "`from`\n  INNER JOIN `name` USING (`name`)",
        ],
        "condition" => &[
            "`test`",
            "`test`",
            "`test`\n  AND `condition`",
            "(`test` OR `test`)",
        ],
        "test" => &[
            "`column` = `value`",
            "`column` <> `term`",
            "`column` >= `value`",
            "`column` IS NOT NULL",
            "`column` IN (`values`)",
            "`column` BETWEEN `number` AND `number`",
            "`column` LIKE '%`word`%'",
            "NOT EXISTS (SELECT 1 FROM `name` WHERE `test`)",
        ],
        "terms" => &[
            "`term`",
            "`column`, `terms`",
            "`term` AS `name`,\n       `terms`",
        ],
        "term" => &[
            "`column`",
            "`column`",
            "`column` * `number` + `column`",
            "`column`::`type`",
            "`column` ->> '`word`'",
            "COALESCE(`column`, `value`)",
            "CAST(`column` AS `type`)",
            "CASE WHEN `test` THEN `value` ELSE `value` END",
            "sum(`column`) OVER (PARTITION BY `column` ORDER BY `column`)",
        ],
        "fields" => &[
            "`field`",
            "`field`,\n    `fields`",
            "`field`,\n    `fields`",
        ],
        "field" => &[
            "`name` `type`",
            "`name` `type` NOT NULL",
            "`name` `type` DEFAULT `value`",
            "`name` INTEGER REFERENCES `name` (id) ON DELETE CASCADE",
        ],
        "type" => &[
            "INTEGER",
            "TEXT",
            "BOOLEAN",
            "VARCHAR(`number`)",
            "NUMERIC(1`digit`, 2)",
            "DOUBLE PRECISION",
            "TIMESTAMP WITH TIME ZONE",
        ],
        "values" => &["`value`", "`value`, `values`", "`value`, `value`, `values`"],
        "value" => &[
            "`number`",
            "`number`",
            "`number`.`digit``digit`",
            "'`word`'",
            "'`prose`'",
            "'the `word`''s `word`'",
            "$1`digit`",
            "NULL",
            "TRUE",
            "CURRENT_TIMESTAMP",
        ],
        "names" => &["`name`", "`name`, `names`"],
        "column" => &["`name`", "t`digit`.`name`"],
        "name" => &[
            "`word`",
            "`word`s",
            "`word`_id",
            "`word`_`word`",
            "\"`word` `word`\"",
            "`keyword`",
        ],
        "prose" => &[
            "`word` of each `word`",
            "`word` and `prose`",
            "the `word` for `prose`",
        ],
        _ => unreachable!("the grammar has no symbol `{symbol}`"),
    }
}
