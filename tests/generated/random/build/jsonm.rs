//! Writes `.jsonm` patterns.

use super::dice::Dice;

const SCALARS: &str = r#"* * null null true false boolean boolean string string string int int int
    integer float number number 0 1 2 -1 1.0 1.5 -0 1e2 18446744073709551615 -9223372036854775808
    int[1,2] int(0,100) int[10,] integer[-5,5) integer[,-1] int[,-1] float[0,1] float(1,) number[-90,90]
    number(0,1.5] number[1e2,1e19] number(,0) "a" "b" "ab" "" "é" "a\"b" "created_at" string(1,2) string(2,)
    string(0) string(,20) /a+/ /[a-c]{2}/ /x-\d/ /.*/ /(a|b)\1/ /\p{L}*/ uuid date datetime email uri ipv4 ipv6
    raw raw u8 u16[1,999] u32 u64 i8 i16(-5,) i32 i64 u8[300,] whole whole whole[0,100) int%5 number%0.1
    integer[-5,5]%2 float%0.25 whole%10"#;
/// Patterns, each with a default that it matches.
const DEFAULTS: &str = r#"int=1 u8[1,9]=9 whole=3e1 number=1.5 float=1e2 boolean=true string="é\n" "a"|"b"="b"
    int|null=null int|string="a" [(int)*]=[1,2] [string,boolean]=["",false] {"a"?:int=2,"b"?:string}={}
    {*:int}={"k":1} raw=[1] *={"k":null} date="2024-02-29""#;
const TAGS: [&str; 4] =
    [r#""a" "b" "c" "é" "a"|"ab""#, "0 1 2 -1 3|4", "true false", r#""a" 1 true null 1.0 string"#];

struct Writer<'d> {
    dice: &'d mut Dice,
    /// The defs that may be named, and whether captures may be.
    defs: &'static str,
    may_capture: bool,
    /// Whether there is an object def `Base` to spread.
    has_base: bool,
}

pub fn file(dice: &mut Dice) -> String {
    let defs = ["", "", "", "A", "A", "A B"][dice.below(6) as usize];
    let mut writer = Writer { dice, defs, may_capture: false, has_base: false };
    let mut text = String::new();
    if writer.dice.below(6) == 0 {
        text += &format!("def Base = {}; ", writer.object(0, None));
        writer.has_base = true;
    }
    for name in defs.split_whitespace() {
        text += &format!("def {name} = {}; ", writer.pattern(2));
    }
    writer.may_capture = writer.dice.below(3) == 0;
    let depth = if defs.is_empty() { 3 } else { writer.dice.below(3) };
    let root = if depth == 0 { "A".to_owned() } else { writer.pattern(depth) };
    text + &root
}

impl Writer<'_> {
    fn pattern(&mut self, depth: u32) -> String {
        let pattern = match if depth == 0 { 20 } else { self.dice.below(21) } {
            0..=3 => self.object(depth - 1, None),
            4..=7 => self.array(depth - 1),
            8..=9 => self.joined(" | ", |it| it.pattern(depth - 1)),
            10 => self.joined(" | ", |it| it.object(depth - 1, None)),
            11 => self.joined(" | ", |it| it.array(depth - 1)),
            12..=13 => self.tagged(depth - 1),
            14 => format!("({} | null)", self.pattern(depth - 1)),
            15 => self.joined(" & ", |it| it.pattern(depth - 1)),
            16 => format!("({} & !{})", self.pattern(depth), self.pattern(depth - 1)),
            17 => format!("!{}", self.pattern(depth - 1)),
            18 => self.joined(" | ", |it| it.name("V") + &it.leaf()),
            _ => self.leaf(),
        };
        let pattern = match self.dice.below(16) {
            0 => format!("({pattern} where crate::accept)"),
            _ => pattern,
        };
        if self.may_capture && self.dice.below(4) == 0 {
            return format!("({} @ {pattern})", self.dice.word("x y z w type v u"));
        }
        pattern
    }

    fn leaf(&mut self) -> String {
        let is_def = !self.defs.is_empty() && self.dice.below(3) == 0;
        self.dice.word(if is_def { self.defs } else { SCALARS }).to_owned()
    }

    /// Now and then, an attribute that gives a name.
    fn name(&mut self, stem: &str) -> String {
        match self.dice.below(60) {
            number @ 0..6 => format!("#[name = \"{stem}{number}\"] "),
            _ => String::new(),
        }
    }

    fn several(&mut self, counts: [u32; 2], part: impl Fn(&mut Self) -> String) -> Vec<String> {
        let count = counts[0] + self.dice.below(counts[1] - counts[0] + 1);
        (0..count).map(|_| part(self)).collect()
    }

    fn joined(&mut self, operator: &str, part: impl Fn(&mut Self) -> String) -> String {
        format!("({})", self.several([2, 3], part).join(operator))
    }

    fn tagged(&mut self, depth: u32) -> String {
        let (key, tags) = (self.dice.key(), TAGS[self.dice.below(4) as usize]);
        self.joined(" | ", |it| {
            let tag = format!("{key}: {}", it.dice.word(tags));
            it.object(depth, Some(tag))
        })
    }

    fn object(&mut self, depth: u32, tag: Option<String>) -> String {
        let mut members = self.several([0, if tag.is_some() { 2 } else { 4 }], |it| {
            let (key, value) = (it.dice.key(), it.pattern(depth));
            match it.dice.below(14) {
                0 => format!("!{key}: *"),
                1 => format!("{}: {value}", it.dice.word(r"/a+/ /x-\d/ /[a-c]{1,2}/ /(a|b)\1/")),
                2..=5 => format!("{key}?: {value}"),
                6 => format!("{key}?: {}", it.dice.word(DEFAULTS)),
                _ => format!("{}{key}: {value}", it.name("f")),
            }
        });
        members.extend(tag);
        if self.has_base && self.dice.below(2) == 0 {
            members.push("...Base".to_owned());
        }
        match self.dice.below(7) {
            3 => members.push("*: raw".to_owned()),
            0 | 1 => members.push("*: *".to_owned()),
            2 => members.push(format!("*: {}", self.pattern(depth))),
            _ => {}
        }
        let size = if self.dice.below(10) == 0 { self.dice.word("(1) (2,) (,2)") } else { "" };
        format!("{{{}}}{size}", self.dice.shuffled(members))
    }

    fn array(&mut self, depth: u32) -> String {
        let counts = if self.dice.below(3) == 0 { [1, 1] } else { [0, 4] };
        let mut entries = self.several(counts, |it| {
            let count = it.dice.word("∅ ∅ ∅ ∅ ? ? * * * + {2} {1,3} {,2} {2,} {0}");
            format!("({}){count}", it.pattern(depth))
        });
        entries.extend((self.dice.below(10) == 0).then(|| "*".to_owned()));
        let size = self.dice.word("∅ ∅ ∅ ∅ ∅ ∅ ∅ ∅ ∅ ∅ (2) (1,) (,3) (2,4)");
        let unique = if self.dice.below(8) == 0 { " unique" } else { "" };
        format!("[{}]{size}{unique}", entries.join(", "))
    }
}
