//! Reads the command line: which workloads and texts to run.

use crate::Result;

pub struct Filter {
    pub workloads: Vec<&'static str>,
    pub texts: Vec<&'static str>,
}

impl Filter {
    /// Each word chooses workloads or texts. Of a group that no word chooses from, all are run.
    pub fn new(
        words: &[String],
        workloads: &[&'static str],
        texts: &[&'static str],
    ) -> Result<Self> {
        let known = |word: &str| {
            workloads
                .iter()
                .chain(texts)
                .any(|name| chooses(word, name))
        };
        if let Some(word) = words.iter().find(|word| !known(word)) {
            let (workloads, texts) = (workloads.join(", "), texts.join(", "));
            return Err(format!(
                "`{word}` is neither a workload nor a text\n  workloads: {workloads}\n  texts: {texts}"
            )
            .into());
        }
        Ok(Filter {
            workloads: chosen(words, workloads),
            texts: chosen(words, texts),
        })
    }
}

fn chosen(words: &[String], names: &[&'static str]) -> Vec<&'static str> {
    let mut chosen = names.to_vec();
    chosen.retain(|name| words.iter().any(|word| chooses(word, name)));
    if chosen.is_empty() {
        names.to_vec()
    } else {
        chosen
    }
}

/// Whole parts only, so that `json` chooses both JSON texts but `c` does not choose `clone`.
fn chooses(word: &str, name: &str) -> bool {
    name == word || name.split('-').any(|part| part == word)
}
