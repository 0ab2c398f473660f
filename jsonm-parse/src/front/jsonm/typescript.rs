//! Errors for those who write TypeScript by habit. Each says what to write instead.

use super::Parser;
use crate::{
    front::{Parsed, cursor::word},
    words::code,
};

/// The longest piece of a pattern that advice repeats.
const MAX_REPEATED_BYTES: usize = 40;

impl<'s> Parser<'s> {
    /// Refuses `type X =`, `interface X` and the like, at the start of a statement.
    pub(super) fn refuse_declaration(&self, keyword: &str) -> Parsed<()> {
        let following = self.cursor.after(keyword.len());
        let name = following.split(|c: char| !c.is_alphanumeric() && c != '_').next();
        let Some(name) = name.filter(|name| !name.is_empty()) else { return Ok(()) };
        let name = if super::is_def_name(name) { repeatable(name, "Name") } else { "Name" };
        let help = match keyword {
            "type" | "const" | "let" => format!("write `def {name} = …;`"),
            "interface" | "class" | "struct" => format!(
                "write `def {name} = {{ \"key\": string }};`, with `...Base` as a member to extend"
            ),
            "enum" => format!("write `def {name} = \"a\" | \"b\";`"),
            "export" | "pub" => "write `def Name = …;`, which any file can import".to_owned(),
            _ => return Ok(()),
        };
        let message = format!("unknown word {}", code(keyword));
        Err(self.cursor.error_at_next(message).with_help(help))
    }

    /// Refuses `[]` after the atom that starts at byte `start`.
    pub(super) fn refuse_list_suffix(&self, start: usize) -> Parsed<()> {
        if !self.cursor.at("[") || !self.cursor.after(1).starts_with(']') {
            return Ok(());
        }
        let atom = self.cursor.text(self.cursor.since(start));
        let inner = atom.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(atom);
        let help = format!("write `[({})*]`", item(inner));
        Err(self.cursor.error_at_next("`[]` does not make a list").with_help(help))
    }

    /// Refuses the `<` of `Array<T>` or `Record<K, V>`, after the word `name`.
    pub(super) fn refuse_type_arguments(&self, name: &str) -> Parsed<()> {
        let Some(rest) = self.cursor.rest().strip_prefix('<') else { return Ok(()) };
        let arguments = rest.split_once('>').map_or("", |(arguments, _)| arguments);
        let last = if arguments.contains(['<', '{']) { "" } else { arguments };
        let last = item(last.rsplit(',').next().unwrap_or_default().trim());
        let help = match name.to_lowercase().as_str() {
            "array" | "readonlyarray" | "list" | "vec" => format!("write `[({last})*]`"),
            "set" | "hashset" => format!("write `[({last})*] unique`"),
            "record" | "map" | "hashmap" | "dict" => format!("write `{{ *: {last} }}`"),
            "option" | "optional" | "nullable" => {
                format!("write `{last} | null`, or `\"key\"?: {last}` if the key may be absent")
            }
            _ => "write a def for each type that you need".to_owned(),
        };
        let span = self.cursor.last_span().start..self.cursor.next_span().end;
        Err(self.cursor.error(span, "a pattern takes no type arguments").with_help(help))
    }

    /// Refuses a `?` after the `value` of `key`, both as written.
    pub(super) fn refuse_late_question_mark(&self, key: &str, value: &str) -> Parsed<()> {
        if !self.cursor.at("?") {
            return Ok(());
        }
        let (key, value) = (repeatable(key, "\"key\""), repeatable(value, "pattern"));
        let help =
            format!("an optional key is written `{key}?: {value}`, and `| null` allows null");
        Err(self.cursor.expected("`,` or `}`").with_help(help))
    }

    /// Refuses `[key: string]: T` and `readonly`, at the start of a member.
    pub(super) fn refuse_member_prefix(&self) -> Parsed<()> {
        let is_modifier = || !self.cursor.after("readonly".len()).starts_with([':', '?']);
        let help = match self.cursor.peek(word) {
            Some("readonly") if is_modifier() => "remove it, and put the key in double quotes",
            _ if self.cursor.at("[") => "`*: pattern` allows any key",
            _ => return Ok(()),
        };
        Err(self.cursor.expected("a key").with_help(help))
    }
}

/// The pattern for the TypeScript type `text`, as the item of a list or a map.
fn item(text: &str) -> &str {
    match text {
        "any" | "unknown" => "*",
        "str" | "String" => "string",
        "bool" => "boolean",
        _ => repeatable(text, "pattern"),
    }
}

fn repeatable<'a>(text: &'a str, otherwise: &'a str) -> &'a str {
    let fits = (1..=MAX_REPEATED_BYTES).contains(&text.len()) && !text.contains('\n');
    if fits { text } else { otherwise }
}
