//! Reads case files. A line holds `=` and a pattern, or a text for the last pattern:
//!
//! | Sign | The text | After `=>`, if that is there |
//! |---|---|---|
//! | `+` | matches | its captures |
//! | `-` | does not | its errors as they print, between ` ; ` |
//! | `!` | is malformed or repeats a key, and is refused | what `validate_slice` prints |

/// A pattern and its texts.
#[derive(Debug)]
pub struct Block<'f> {
    /// The pattern.
    pub source: &'f str,
    /// The lines below it.
    pub cases: Vec<Case<'f>>,
}

/// One text and its answer.
#[derive(Debug)]
pub struct Case<'f> {
    /// `+`, `-` or `!`.
    pub sign: &'f str,
    /// The text.
    pub json: &'f str,
    /// What follows `=>`.
    pub outcome: Option<&'f str>,
}

/// The blocks of a file.
pub fn read(file: &str) -> Vec<Block<'_>> {
    let mut blocks = Vec::<Block<'_>>::new();
    for line in file.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (sign, rest) = line.split_once(' ').unwrap_or((line, ""));
        let (json, outcome) = rest.split_once(" => ").map_or((rest, None), |it| (it.0, Some(it.1)));
        match (sign, blocks.last_mut()) {
            ("=", _) => blocks.push(Block { source: rest, cases: Vec::new() }),
            ("+" | "-" | "!", Some(block)) => block.cases.push(Case { sign, json, outcome }),
            _ => panic!("not a case: {line}"),
        }
    }
    blocks
}
