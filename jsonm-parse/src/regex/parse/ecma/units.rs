//! Strings as ECMA-262 5.1 sees them: as UTF-16 code units.
//!
//! No string can hold a surrogate, so each has a character beyond U+FFFF that stands for it. Those
//! are free, since they themselves are written as pairs.

use std::borrow::Cow;

use super::Parser;
use crate::regex::{
    CharSet, Look, Node,
    form::set::{CODE_POINTS, SURROGATES},
};

const FIRST_PAIRED: u32 = 0x1_0000;

/// How many high surrogates there are, and how many low ones.
const HALVES: u32 = 0x400;

fn stand_in(surrogate: u32) -> u32 {
    surrogate - SURROGATES.start() + FIRST_PAIRED
}

/// `text` with one character for each code unit.
pub fn code_units(text: &str) -> Cow<'_, str> {
    let character = |unit| char::from_u32(unit).or_else(|| char::from_u32(stand_in(unit)));
    text.encode_utf16().map(u32::from).filter_map(character).collect()
}

impl Parser<'_> {
    /// The ranges of an escape such as `\S`. One with every paired character has every surrogate.
    pub(super) fn ranges_of(&self, set: &CharSet) -> Vec<(u32, u32)> {
        let is_all_paired = |(first, last)| first <= FIRST_PAIRED && last == CODE_POINTS - 1;
        let mut ranges: Vec<_> = set.ranges().collect();
        let last = ranges.last_mut().filter(|_| self.dialect.by_unit);
        if let Some(last) = last.filter(|it| is_all_paired(**it)) {
            last.1 = FIRST_PAIRED - 1;
            ranges.retain(|(first, last)| first <= last);
            ranges.push(SURROGATES.into_inner());
        }
        ranges
    }

    /// What matches one character in `ranges`, or if `negated` one outside them.
    pub(super) fn one_of(&mut self, ranges: Vec<(u32, u32)>, negated: bool) -> Node {
        let (least, most) = SURROGATES.into_inner();
        let has_surrogate = |&(first, last)| first <= most && (least..FIRST_PAIRED).contains(&last);
        self.dialect.names_surrogate |= ranges.iter().any(has_surrogate);
        let set = self.folded(CharSet::new(ranges.iter().copied()));
        if !self.dialect.by_unit {
            return set.complement_if(negated).into();
        }
        let paired = set.intersection(&CharSet::new([(FIRST_PAIRED, CODE_POINTS - 1)]));
        let surrogates = ranges.iter().map(|&(first, last)| (first.max(least), last.min(most)));
        let surrogates = surrogates.filter(|(first, last)| first <= last);
        let stand_ins =
            CharSet::new(surrogates.map(|(first, last)| (stand_in(first), stand_in(last))));
        let unit = Node::from(set.without(&paired).union(&stand_ins).complement_if(negated));
        let pairs = Node::alternation(paired.ranges().flat_map(pairs));
        match (paired.is_empty(), negated) {
            (true, _) => unit,
            (false, false) => Node::alternation([unit, pairs]),
            (false, true) => Node::concat([Look::NOT_AHEAD.at(pairs), unit]),
        }
    }
}

/// The pairs of stand-ins that spell the characters from `first` to `last`.
fn pairs((first, last): (u32, u32)) -> Vec<Node> {
    let halves = |code: u32| ((code - FIRST_PAIRED) / HALVES, code % HALVES);
    let ((first_high, first_low), (last_high, last_low)) = (halves(first), halves(last));
    let spans = if first_high == last_high {
        vec![((first_high, first_high), (first_low, last_low))]
    } else {
        vec![
            ((first_high, first_high), (first_low, HALVES - 1)),
            ((first_high + 1, last_high - 1), (0, HALVES - 1)),
            ((last_high, last_high), (0, last_low)),
        ]
    };
    let class = |offset, (from, to)| Node::from(CharSet::new([(offset + from, offset + to)]));
    let pair =
        |(high, low)| Node::concat([class(FIRST_PAIRED, high), class(FIRST_PAIRED + HALVES, low)]);
    spans.into_iter().filter(|(highs, _)| highs.0 <= highs.1).map(pair).collect()
}
