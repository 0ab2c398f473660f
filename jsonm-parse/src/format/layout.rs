//! Says what may stand in the gap before each token. The tokens are known to be a valid pattern, so
//! one loose grammar serves both languages and the JSON of defaults.

use super::{
    gap::{Breaks, Gap, INDENT, Layout, Role},
    tokens::Token,
};
use crate::Language;

/// What a pattern looks like from outside.
#[derive(Clone, Copy, PartialEq)]
enum Outline {
    Word,
    Object,
    Parenthesized,
    Other,
}

pub(super) fn layout(tokens: &[Token], language: Language) -> Layout {
    let gap =
        Gap { has_space: false, breaks: Breaks::Never, group: 0, indent: 0, role: Role::Other };
    let layout = Layout { gaps: vec![gap; tokens.len()], groups: Vec::new() };
    let mut walker = Walker { tokens, language, next: 0, group: 0, objects: 0, layout };
    walker.in_group(0, Walker::file);
    walker.layout
}

struct Walker<'a> {
    tokens: &'a [Token<'a>],
    language: Language,
    next: usize,
    group: usize,
    /// How many objects with members have been passed.
    objects: usize,
    layout: Layout,
}

impl<'a> Walker<'a> {
    fn peek(&self, ahead: usize) -> &'a str {
        self.tokens.get(self.next + ahead).map_or("", |token| &token.text)
    }

    fn set(&mut self, index: usize, has_space: bool, breaks: Breaks, indent: usize, role: Role) {
        self.layout.gaps[index] = Gap { has_space, breaks, group: self.group, indent, role };
    }

    /// Passes a token whose gap is set elsewhere.
    fn pass(&mut self) {
        self.next += 1;
    }

    /// Makes the next token stay on the line, with or without a space before it.
    fn glue(&mut self, has_space: bool) {
        self.set(self.next, has_space, Breaks::Never, INDENT, Role::Other);
    }

    fn pass_glued(&mut self, has_space: bool) {
        self.glue(has_space);
        self.pass();
    }

    /// Lets the next token start a line if the current one is full.
    fn wrap(&mut self) {
        self.set(self.next, true, Breaks::ToFit { end: self.next + 1 }, INDENT, Role::Other);
    }

    fn in_group<T>(&mut self, start: usize, rule: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.group, self.layout.groups.len());
        self.layout.groups.push(start..start);
        let result = rule(self);
        self.layout.groups[self.group].end = self.next;
        self.group = outer;
        result
    }

    fn file(&mut self) {
        loop {
            self.set(self.next, true, Breaks::Always, 0, Role::Item);
            match self.peek(0) {
                "" => return,
                keyword @ ("import" | "def") if self.peek(1) != "@" => {
                    self.pass();
                    self.pass_glued(true);
                    if keyword == "def" {
                        self.pass_glued(true);
                        self.pattern(true);
                    }
                    self.pass_glued(false);
                }
                _ => _ = self.pattern(false),
            }
        }
    }

    /// Branches and the operators between them. With `has_head` they follow a `:` or a `=`;
    /// without, the caller sets the gap before them.
    fn pattern(&mut self, has_head: bool) -> Outline {
        let is_capture = self.peek(1) == "@";
        if is_capture {
            if has_head {
                self.wrap();
            }
            self.pass();
            self.pass_glued(true);
        }
        let has_head = has_head || is_capture;
        let outline = self.in_group(self.next - usize::from(has_head), |it| it.chain(has_head));
        if is_capture { Outline::Other } else { outline }
    }

    /// Several objects are stacked, one branch on each line. Other branches fill their lines.
    fn chain(&mut self, has_head: bool) -> Outline {
        let first = self.next;
        if has_head {
            self.wrap();
        }
        let mut operators = Vec::new();
        let mut with_objects = 0;
        let outline = loop {
            let objects = self.objects;
            let outline = self.branch();
            with_objects += usize::from(self.objects > objects);
            if !matches!(self.peek(0), "|" | "&" | "^") {
                break outline;
            }
            operators.push(self.next);
            self.pass();
            self.glue(true);
        };
        let is_stacked = with_objects > 1;
        if is_stacked && has_head {
            self.set(first, true, Breaks::WithGroup, 2 * INDENT, Role::Other);
        }
        let ends = operators.iter().skip(1).copied().chain([self.next]);
        for (&operator, end) in operators.iter().zip(ends) {
            let breaks = if is_stacked { Breaks::WithGroup } else { Breaks::ToFit { end } };
            let indent = if is_stacked && !has_head { 0 } else { INDENT };
            self.set(operator, true, breaks, indent, Role::Operator);
        }
        if operators.is_empty() { outline } else { Outline::Other }
    }

    fn branch(&mut self) -> Outline {
        self.attribute();
        let mut outline = self.unary();
        if self.language == Language::Jsonm {
            while self.peek(0) == "&" {
                let operator = self.next;
                self.pass();
                self.glue(true);
                self.unary();
                self.set(operator, true, Breaks::ToFit { end: self.next }, INDENT, Role::Operator);
                outline = Outline::Other;
            }
        } else if self.peek(0) == ":" {
            self.pass_glued(false);
            self.wrap();
            self.unary();
            outline = Outline::Other;
        }
        while matches!(self.peek(0), "as" | "with" | "where") {
            self.wrap();
            self.pass();
            self.pass_glued(true);
        }
        outline
    }

    /// `#[name = "x"]`, if it comes next.
    fn attribute(&mut self) {
        if self.peek(0) == "#[" {
            self.pass();
            [false, true, true, false].into_iter().for_each(|space| self.pass_glued(space));
            self.set(self.next, true, Breaks::ToFit { end: self.next + 1 }, 0, Role::Other);
        }
    }

    fn unary(&mut self) -> Outline {
        while self.peek(0) == "!" {
            self.pass();
            self.glue(false);
        }
        let outline = match self.peek(0) {
            "{" => self.in_group(self.next, |it| it.list("}")),
            "[" => self.in_group(self.next, |it| it.list("]")),
            "(" => self.in_group(self.next, |it| it.list(")")),
            _ => {
                self.pass();
                Outline::Word
            }
        };
        let after_atom = self.next;
        self.suffixes();
        if outline == Outline::Word && self.next > after_atom { Outline::Other } else { outline }
    }

    fn suffixes(&mut self) {
        let is_jsonm = self.language == Language::Jsonm;
        // After JSPEC's `...`, the next item needs no comma.
        if self.tokens[self.next - 1].text == "..." {
            return;
        }
        loop {
            match self.peek(0) {
                "[" | "(" | "{" if is_jsonm => self.bounds(),
                "?" | "+" | "*" if is_jsonm => self.pass_glued(false),
                "unique" => self.pass_glued(true),
                "%" | "<" | "<=" | ">" | ">=" => (0..2).for_each(|_| self.pass_glued(true)),
                count if count.starts_with('x') => self.pass_glued(false),
                _ => return,
            }
        }
    }

    /// A range, a size or a count: `[1, )`, `(, 5)`, `{2,5}`.
    fn bounds(&mut self) {
        let is_spaced = self.peek(0) != "{";
        let mut last = "";
        while !matches!(last, "]" | ")" | "}") {
            let has_space = is_spaced && last == ",";
            last = self.peek(0);
            self.pass_glued(has_space);
        }
    }

    /// An object, an array or parentheses, from the opening bracket to `close`.
    fn list(&mut self, close: &str) -> Outline {
        self.pass();
        let mut items = Vec::new();
        while self.peek(0) != close {
            let start = self.next;
            let outline = match close {
                "}" if self.language == Language::Jsonm => self.in_group(start, Self::member),
                _ => self.pattern(false),
            };
            items.push((start, outline));
            if self.peek(0) == "," {
                self.pass_glued(false);
            }
        }
        let is_object = close == "}" && !items.is_empty();
        self.objects += usize::from(is_object);
        let has_comments = |index: usize| !self.tokens[index].comments.is_empty();
        // The brackets of `[({` and `})*]` stay together.
        let hugs = match items[..] {
            [] => true,
            [(start, _)] if is_object || has_comments(start) || has_comments(self.next) => false,
            [(_, Outline::Object)] => true,
            [(_, Outline::Parenthesized)] => close == "]",
            _ => false,
        };
        let at_edge = if hugs { Breaks::Never } else { Breaks::WithGroup };
        let fills = !is_object && items.iter().all(|(_, outline)| *outline == Outline::Word);
        for (index, &(start, _)) in items.iter().enumerate() {
            let between = if fills { Breaks::ToFit { end: start + 1 } } else { Breaks::WithGroup };
            match index {
                0 => self.set(start, is_object, at_edge, INDENT, Role::Other),
                _ => self.set(start, true, between, INDENT, Role::Item),
            }
        }
        self.set(self.next, is_object, at_edge, 0, Role::Closer);
        self.pass();
        match close {
            _ if is_object => Outline::Object,
            ")" => Outline::Parenthesized,
            _ => Outline::Other,
        }
    }

    /// A member of a `.jsonm` object.
    fn member(&mut self) -> Outline {
        self.attribute();
        let is_spread = self.peek(0) == "...";
        self.pass();
        if is_spread {
            self.pass_glued(false);
            return Outline::Other;
        }
        while self.tokens[self.next - 1].text != ":" {
            self.pass_glued(false);
        }
        self.pattern(true);
        if self.peek(0) == "=" {
            self.pass_glued(true);
            self.pattern(true);
        }
        Outline::Other
    }
}
