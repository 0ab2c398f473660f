//! Documents that keep their spelling, their key order and any repeated keys.

use std::fmt::Write;

use fastrand::Rng;

#[derive(Debug, Clone)]
pub enum Json {
    /// The text of anything but a string. It need not be a scalar.
    Raw(String),
    String(String),
    Array(Vec<Json>),
    Object(Vec<(String, Json)>),
}

/// How a document is written.
#[derive(Debug, Clone, Copy)]
pub enum Style {
    Compact,
    /// With a space after each `:` and `,`.
    Spaced,
    /// With line breaks and indentation.
    Pretty,
    /// With any white space anywhere, and with escapes that are not needed.
    Wild,
}

impl Json {
    pub fn children(&mut self) -> Vec<&mut Json> {
        match self {
            Self::Array(elements) => elements.iter_mut().collect(),
            Self::Object(members) => members.iter_mut().map(|member| &mut member.1).collect(),
            _ => Vec::new(),
        }
    }

    pub fn shuffle_keys(&mut self, rng: &mut Rng) {
        if let Self::Object(members) = self {
            rng.shuffle(members);
        }
        self.children().into_iter().for_each(|child| child.shuffle_keys(rng));
    }

    pub fn text(&self, style: Style, rng: &mut Rng) -> String {
        let mut printer = Printer { text: String::new(), style, rng };
        printer.value(self, 0);
        printer.text
    }
}

struct Printer<'r> {
    text: String,
    style: Style,
    rng: &'r mut Rng,
}

impl Printer<'_> {
    fn value(&mut self, json: &Json, depth: usize) {
        self.wild_space();
        match json {
            Json::Raw(text) => self.text += text,
            Json::String(text) => self.string(text),
            Json::Array(elements) => {
                self.container(['[', ']'], elements.iter().map(|it| (None, it)), depth);
            }
            Json::Object(members) => {
                self.container(['{', '}'], members.iter().map(|it| (Some(&*it.0), &it.1)), depth);
            }
        }
        self.wild_space();
    }

    fn container<'j>(
        &mut self,
        [open, close]: [char; 2],
        children: impl Iterator<Item = (Option<&'j str>, &'j Json)>,
        depth: usize,
    ) {
        let is_spaced = matches!(self.style, Style::Spaced | Style::Pretty);
        self.text.push(open);
        for (index, (key, child)) in children.enumerate() {
            if index > 0 {
                self.text += if matches!(self.style, Style::Spaced) { ", " } else { "," };
            }
            self.line(depth + 1);
            if let Some(key) = key {
                self.string(key);
                self.wild_space();
                self.text += if is_spaced { ": " } else { ":" };
            }
            self.value(child, depth + 1);
        }
        self.line(depth);
        self.text.push(close);
    }

    fn line(&mut self, depth: usize) {
        self.wild_space();
        if matches!(self.style, Style::Pretty) {
            write!(self.text, "\n{}", "    ".repeat(depth)).unwrap();
        }
    }

    fn wild_space(&mut self) {
        if matches!(self.style, Style::Wild) {
            let length = [0, 0, 0, 0, 1, 1, 2, self.rng.usize(..70)][self.rng.usize(..8)];
            self.text.extend((0..length).map(|_| [' ', '\t', '\n', '\r'][self.rng.usize(..4)]));
        }
    }

    fn string(&mut self, text: &str) {
        self.text.push('"');
        for c in text.chars() {
            let is_escaped = matches!(self.style, Style::Wild) && self.rng.u8(..6) == 0;
            match c {
                '"' | '\\' if !is_escaped => self.text.extend(['\\', c]),
                '\n' if !is_escaped => self.text += r"\n",
                '/' if is_escaped => self.text += r"\/",
                _ if is_escaped || c < ' ' => {
                    for unit in c.encode_utf16(&mut [0; 2]) {
                        let digits = format!("{unit:04x}");
                        self.text += r"\u";
                        self.text += &if self.rng.bool() { digits.to_uppercase() } else { digits };
                    }
                }
                _ => self.text.push(c),
            }
        }
        self.text.push('"');
    }
}
