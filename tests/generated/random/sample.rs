//! Documents that are likely to match a pattern, or to come close.

use std::ops::Bound;

use fastrand::Rng;
use jsonm_parse::pattern::{
    Array, Count, Custom, Format, Node, NodeId, Number, NumberClass, NumberTest, Object, Presence,
    Program, StringTest,
};

use crate::json::Json;

const NUMBERS: &str = "0 1 2 3 -1 -5 5 10 99 100 90 -90 91 -0 0.0 1.0 1e0 10E-1 0.5 1.5 15e-1 -0.1 1e2 1e+2
    90.0 90.00000000000001 90.000000000000001 0.1e3 1e19 1e-400 2.2250738585072011e-308 1.7976931348623157e308
    12345678 123456789012 9007199254740992 9007199254740993 9223372036854775807 9223372036854775808
    -9223372036854775808 -9223372036854775809 18446744073709551615 18446744073709551616 0.1234567890123456789012";
const STRINGS: &str = "a,b,c,,aa,bb,ab,cb,abc,t,type,x-1,x-2,x-٣,é,éé,😀,a\"b,a\\b,\n,a/b~,created_at,\
    created_as,a_key_of_16_char,a_key_that_is_longer_than_thirty_two_bytes,\
    a string that goes on past one block of sixty-four bytes: 日本語 \\ \" and then ends";

pub struct Sampler<'p> {
    pub program: &'p Program,
    pub rng: Rng,
}

impl Sampler<'_> {
    pub fn pick<T>(&mut self, items: impl IntoIterator<Item = T>) -> T {
        let mut items: Vec<_> = items.into_iter().collect();
        items.swap_remove(self.rng.usize(..items.len()))
    }

    pub fn word(&mut self) -> String {
        self.pick(STRINGS.split(',')).to_owned()
    }

    pub fn anything(&mut self, depth: u32) -> Json {
        let length = self.rng.usize(..4);
        match self.rng.u8(..if depth == 0 { 5 } else { 7 }) {
            0 => Json::Raw(self.pick(["null", "true", "false"]).to_owned()),
            1 | 2 => Json::Raw(self.pick(NUMBERS.split_whitespace()).to_owned()),
            3 | 4 => Json::String(self.word()),
            5 => Json::Array((0..length).map(|_| self.anything(depth - 1)).collect()),
            _ => object((0..length).map(|_| (self.word(), self.anything(depth - 1))).collect()),
        }
    }

    /// `fuel` bounds the depth, since defs recur.
    pub fn sample(&mut self, node: NodeId, fuel: u32) -> Json {
        let Some(fuel) = fuel.checked_sub(1) else { return self.anything(0) };
        let program = self.program;
        match &program[node] {
            Node::Null => Json::Raw("null".to_owned()),
            Node::Bool(wanted) => Json::Raw(wanted.unwrap_or_else(|| self.rng.bool()).to_string()),
            Node::Number(test) => Json::Raw(self.number(test)),
            Node::String(test) => Json::String(self.string(test)),
            Node::Array(array) => self.array(array, fuel),
            Node::Object(plan) => self.object(plan, fuel),
            Node::Groups(groups) => {
                let mut members = Vec::new();
                for group in groups {
                    for _ in 0..self.count(group.count, fuel) {
                        let pair = self.pick(group.pairs());
                        members.push((self.string(&pair.key), self.sample(pair.value, fuel)));
                    }
                }
                object(members)
            }
            Node::Or(nodes) | Node::And(nodes) | Node::Xor(nodes) => {
                let node = *self.pick(nodes);
                self.sample(node, fuel)
            }
            Node::Ref(def) => self.sample(program[*def].body, fuel),
            Node::Capture(_, inner) | Node::Custom(Custom { inner, .. }) => {
                self.sample(*inner, fuel + 1)
            }
            Node::Not(inner) if self.rng.bool() => self.sample(*inner, fuel),
            Node::Macro(_) => Json::Raw(env!("RANDOM_TESTS_MACRO").to_owned()),
            _ => self.anything(2),
        }
    }

    fn count(&mut self, count: Count, fuel: u32) -> u32 {
        let most = count.min + fuel.saturating_sub(2).min(3);
        self.rng.u32(count.min..=count.max.unwrap_or(most).min(most))
    }

    fn number(&mut self, test: &NumberTest) -> String {
        if let Some(divisor) = test.multiple_of.filter(|_| self.rng.u8(..4) > 0) {
            let multiple = i128::from(divisor.digits) * self.rng.i128(-1..4);
            return match divisor.exponent {
                0 => multiple.to_string(),
                exponent => format!("{multiple}e{exponent}"),
            };
        }
        let spell = |number, nudge: i8| match number {
            Number::Integer(it) if test.class != NumberClass::Float => {
                (it + i128::from(nudge)).to_string()
            }
            Number::Integer(it) => format!("{:?}", it as f64 + f64::from(nudge) / 4.0),
            Number::Float(it) if nudge == 0 => format!("{it:?}"),
            Number::Float(it) => format!("{}", it.floor() + f64::from(nudge)),
        };
        match (test.as_literal(), self.pick([test.min, test.max])) {
            (Some(literal), _) => spell(literal, 0),
            (_, Bound::Included(bound) | Bound::Excluded(bound)) if self.rng.u8(..3) > 0 => {
                spell(bound, self.rng.i8(-1..=1))
            }
            _ => {
                let is_float = test.class == NumberClass::Float;
                let fits = |it: &&str| {
                    matches!(test.class, NumberClass::Any | NumberClass::Whole)
                        || it.contains('.') == is_float
                };
                self.pick(NUMBERS.split_whitespace().filter(fits)).to_owned()
            }
        }
    }

    fn string(&mut self, test: &StringTest) -> String {
        let fits = |word: &&str| match test {
            StringTest::Length(count) => count.contains(word.chars().count()),
            StringTest::Regex(regex) => regex.matches(word).unwrap_or(["aa", "bb"].contains(word)),
            _ => false,
        };
        match test {
            StringTest::Literal(text) => text,
            StringTest::Format(Format::Uuid) => "123e4567-E89B-12d3-a456-426614174000",
            StringTest::Format(Format::Date) => "2024-02-29",
            StringTest::Format(Format::DateTime) => "2024-02-29T23:59:59.5+01:00",
            StringTest::Format(Format::Email) => "a.b@example.com",
            StringTest::Format(Format::Uri) => "https://example.com/a?b#c",
            StringTest::Format(Format::Ipv4) => "192.0.2.1",
            StringTest::Format(Format::Ipv6) => "2001:db8::1",
            _ => self.pick(STRINGS.split(',').filter(fits).chain(["a"])),
        }
        .to_owned()
    }

    fn array(&mut self, array: &Array, fuel: u32) -> Json {
        let (mut lanes, mut elements) = (Vec::new(), Vec::new());
        for lane in &array.lanes {
            let runs =
                lane.iter().rev().map(|it| vec![it.node; self.count(it.count, fuel) as usize]);
            lanes.push(runs.flatten().collect::<Vec<_>>());
        }
        while !lanes.is_empty() {
            let lane = self.rng.usize(..lanes.len());
            match lanes[lane].pop() {
                Some(node) => elements.push(self.sample(node, fuel)),
                None => drop(lanes.swap_remove(lane)),
            }
        }
        Json::Array(elements)
    }

    fn object(&mut self, plan: &Object, fuel: u32) -> Json {
        let mut members = Vec::new();
        for field in &plan.fields {
            let is_there = match field.presence {
                Presence::Required => true,
                Presence::Optional => self.count(Count::OPTIONAL, fuel) == 1,
                Presence::Forbidden => self.rng.u8(..8) == 0,
            };
            members.extend(is_there.then(|| (field.key.clone(), self.sample(field.value, fuel))));
        }
        for rule in &plan.rules {
            let test = rule.key.clone().map_or(StringTest::Length(Count::ANY), StringTest::Regex);
            for _ in 0..self.count(Count::ANY, fuel) {
                let member = (self.string(&test), self.sample(rule.value, fuel));
                if plan.fields.iter().all(|field| field.key != member.0) {
                    members.insert(self.rng.usize(..=members.len()), member);
                }
            }
        }
        object(members)
    }
}

/// With the first member of each key.
fn object(mut members: Vec<(String, Json)>) -> Json {
    let mut seen = std::collections::HashSet::new();
    members.retain(|member| seen.insert(member.0.clone()));
    Json::Object(members)
}
