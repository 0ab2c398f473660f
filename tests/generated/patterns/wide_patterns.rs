//! Objects wide enough for each change in how members are read. The build script compiles them.

/// The pattern and a matching value of each member, in turn.
const MEMBERS: [(&str, &str); 5] = [
    (": string", r#""a\n""#),
    ("?: int", "7"),
    (r#": "on" | "off""#, r#""off""#),
    (": [(boolean)*]", "[true]"),
    (": 1", "1"),
];

pub const WIDTHS: [usize; 3] = [15, 60, 130];

/// Each member of the object with `width` keys: in the pattern, and in a document.
pub fn members(width: usize) -> (Vec<String>, Vec<String>) {
    let member = |(index, (pattern, value))| {
        (format!(r#""k{index}"{pattern}"#), format!(r#""k{index}": {value}"#))
    };
    (0..width).zip(MEMBERS.into_iter().cycle()).map(member).unzip()
}
