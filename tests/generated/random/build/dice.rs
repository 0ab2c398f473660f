//! The choices that the writers of all three languages make.

use std::ops::RangeInclusive;

/// Few, so that branches overlap. They cover each length that is compared differently.
const KEYS: &str = r#"a b c a b t type Type ab x-1 x-2 é a/b~ a\\b \n created_at
    a_key_of_16_char a_key_that_is_longer_than_thirty_two_bytes"#;

pub struct Dice(fastrand::Rng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    pub fn below(&mut self, bound: u32) -> u32 {
        self.0.u32(..bound)
    }

    /// One of the words of `list`. `∅` stands for nothing.
    pub fn word(&mut self, list: &'static str) -> &'static str {
        let words: Vec<_> = list.split_whitespace().collect();
        words[self.0.usize(..words.len())].trim_start_matches('∅')
    }

    /// A key in quotes.
    pub fn key(&mut self) -> String {
        format!("\"{}\"", if self.below(40) == 0 { "" } else { self.word(KEYS) })
    }

    /// Some of what `part` writes.
    pub fn some(
        &mut self,
        count: RangeInclusive<usize>,
        mut part: impl FnMut(&mut Self) -> String,
    ) -> Vec<String> {
        (0..self.0.usize(count)).map(|_| part(self)).collect()
    }

    pub fn shuffled(&mut self, mut parts: Vec<String>) -> String {
        self.0.shuffle(&mut parts);
        parts.join(", ")
    }
}
