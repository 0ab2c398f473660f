//! Decides how a regex becomes code: by the first of these that can express it.
//!
//! 1. Characters at fixed offsets, around at most one run of a class: no branch on the text's bytes.
//! 2. A short list of strings, or one string to search for.
//! 3. An automaton small enough to take a step in one shift.
//! 4. Straight-line code, if the next character always decides what to do.
//! 5. An automaton's table. If that is large, each leading look-ahead gets one of its own.
//! 6. For a schema's regex, a plan for each of the parts that it [splits](Split) into.
//! 7. A general engine, at run time.

mod dfa;
mod moves;
mod stretch;
#[cfg(test)]
mod tests;
mod wide;

use itertools::Itertools;
use jsonm_parse::regex::{Automaton, CharSet, Look, Node, Portable, Regex, Split, Times};

pub(crate) use self::{
    dfa::Dfa,
    moves::Move,
    stretch::{Stretch, ascii_ends},
    wide::Wide,
};

/// The most strings that are compared one by one.
const MAX_STRINGS: usize = 32;

/// The most characters beyond ASCII that are searched for one by one. Java's `.` excludes three.
const MAX_EXCLUDED: usize = 4;

/// The largest regex for which an automaton of a few states is sought before anything else.
const MAX_SHIFT_SIZE: u64 = 64;

/// How many states that search may find before they are minimized.
const MAX_SHIFT_SEARCH: usize = 24;

/// The size above which a regex with look-arounds is split before an automaton is sought.
const MAX_UNSPLIT_SIZE: u64 = 256;

/// How to match one regex.
#[derive(Debug, Clone)]
pub(crate) enum RegexPlan {
    /// The text has `min` to `max` characters, whichever they are.
    Length { min: u32, max: Option<u32> },
    /// The text holds this string.
    Contains(String),
    /// The text is this stretch and nothing else.
    Fixed(Stretch),
    /// The text is `min` to `max` members of an ASCII set.
    Run { set: CharSet, min: u32, max: Option<u32> },
    /// The same for a set that has every character beyond ASCII but a few.
    WideRun { set: CharSet, excluded: Vec<char>, min: u32, max: Option<u32> },
    /// The text starts and ends with a fixed stretch.
    Framed { head: Stretch, middle: Box<Self>, tail: Stretch },
    /// A faster plan that is right for ASCII text and rejects any other, and the plan for the rest.
    AsciiFirst { ascii: Box<Self>, general: Box<Self> },
    /// The text is one of these.
    Strings(Vec<String>),
    /// The text is read once, by these moves.
    Scan(Vec<Move>),
    /// An automaton reads the text.
    Dfa(Dfa),
    /// Each plan gives the answer beside it.
    All(Vec<(Self, bool)>),
    /// One of the plans matches.
    Any(Vec<Self>),
    /// An engine of the runtime reads the text.
    Engine(Portable),
    /// The plan is for the UTF-16 code units of the text.
    ByUnit(Box<Self>),
}

impl RegexPlan {
    pub(crate) fn new(regex: &Regex) -> Self {
        let plan = Self::of(regex.node(), regex.dialect().splits());
        if regex.is_by_unit() { Self::ByUnit(Box::new(plan)) } else { plan }
    }

    fn of(node: &Node, may_split: bool) -> Self {
        let split = || may_split.then(|| Self::parts_apart(node)).flatten();
        let early = (node.size() > MAX_UNSPLIT_SIZE && !is_plain(node)).then(split).flatten();
        if let Some(plan) = early {
            return plan;
        }
        match Self::compiled(node) {
            Some(plan) if is_ascii(node) || plan.ignores_wide_characters() => plan,
            Some(plan) => Self::with_ascii_path(node, plan),
            None => split().unwrap_or_else(|| Self::Engine(Portable::new(node))),
        }
    }

    /// A plan for each part of `node`.
    fn parts_apart(node: &Node) -> Option<Self> {
        let plan = |part: &Node| Self::of(part, true);
        Some(match &Split::of(node)? {
            Split::All(tests) => Self::All(tests.iter().map(|it| (plan(&it.0), it.1)).collect()),
            Split::Any(parts) => Self::Any(parts.iter().map(plan).collect()),
        })
    }

    /// Whether characters beyond ASCII cost it nothing, so that it needs no path for ASCII text.
    fn ignores_wide_characters(&self) -> bool {
        match self {
            Self::Framed { middle, .. } => middle.ignores_wide_characters(),
            _ => matches!(self, Self::Length { .. } | Self::Contains(_)),
        }
    }

    /// Whether matching can run out of steps, so that its function returns an `Option<bool>`.
    pub(crate) fn has_budget(&self) -> bool {
        match self {
            Self::Engine(engine) => engine.backtracks,
            Self::Framed { middle: inner, .. } | Self::ByUnit(inner) => inner.has_budget(),
            Self::AsciiFirst { general, .. } => general.has_budget(),
            Self::All(plans) => plans.iter().any(|(plan, _)| plan.has_budget()),
            Self::Any(plans) => plans.iter().any(Self::has_budget),
            _ => false,
        }
    }

    /// A plan that needs no engine.
    fn compiled(node: &Node) -> Option<Self> {
        if !is_plain(node) {
            return match Self::table(node) {
                Some(Self::Dfa(dfa)) if dfa.state_width() == 1 => Some(Self::Dfa(dfa)),
                large => Self::look_aheads_apart(node).or(large),
            };
        }
        if let Some(plan) = Self::branch_free(node).or_else(|| Self::strings(node)) {
            return Some(plan);
        }
        let (head, middle, tail) = stretch::peel(node);
        // Reading a few characters with the rest costs less than testing them apart.
        Self::shift(node).filter(|_| head.len() + tail.len() < 4).or_else(|| {
            let scan = || moves::plan(&middle).map(Self::Scan);
            let middle = Self::shift(&middle).or_else(scan).or_else(|| Self::table(&middle))?;
            Some(Self::framed(head, middle, tail))
        })
    }

    fn with_ascii_path(node: &Node, general: Self) -> Self {
        let ascii = is_plain(node).then(|| Self::branch_free(&node.restricted(&CharSet::ascii())));
        match ascii.flatten() {
            Some(ascii) => Self::AsciiFirst { ascii: Box::new(ascii), general: Box::new(general) },
            None => general,
        }
    }

    fn branch_free(node: &Node) -> Option<Self> {
        if node.as_literal().is_some() {
            return Self::strings(node);
        }
        let (head, middle, tail) = stretch::peel(node);
        if middle == Node::EMPTY {
            let (head, last) = if tail.is_empty() { (tail, head) } else { (head, tail) };
            return Some(Self::framed(head, Self::Fixed(last), Stretch::default()));
        }
        if let Some(Times { min, max, .. }) = middle.as_length() {
            return Some(Self::framed(head, Self::Length { min, max }, tail));
        }
        if let [before, sought @ .., after] = middle.parts()
            && before.is_anything()
            && after.is_anything()
        {
            let sought = Node::concat(sought.iter().cloned()).as_literal()?;
            return Some(Self::framed(head, Self::Contains(sought), tail));
        }
        let Node::Repeat(Times { min, max, .. }, body) = middle else { return None };
        let set = body.as_class().filter(|set| !set.is_empty())?.clone();
        if set.is_ascii() {
            return Some(Self::framed(head, Self::Run { set, min, max }, tail));
        }
        let missing = set.union(&CharSet::ascii()).complement();
        let excluded: Vec<_> = missing.chars().take(MAX_EXCLUDED + 1).collect();
        (excluded.len() <= MAX_EXCLUDED)
            .then(|| Self::framed(head, Self::WideRun { set, excluded, min, max }, tail))
    }

    fn framed(head: Stretch, middle: Self, tail: Stretch) -> Self {
        if head.is_empty() && tail.is_empty() {
            return middle;
        }
        Self::Framed { head, middle: Box::new(middle), tail }
    }

    fn strings(node: &Node) -> Option<Self> {
        let branches = match node {
            Node::Alternation(branches) if branches.len() <= MAX_STRINGS => branches,
            _ => std::slice::from_ref(node),
        };
        let strings = branches.iter().map(Node::as_literal).collect::<Option<Vec<_>>>()?;
        Some(Self::Strings(strings.into_iter().sorted().dedup().collect()))
    }

    fn shift(node: &Node) -> Option<Self> {
        let automaton = (node.size() <= MAX_SHIFT_SIZE)
            .then(|| Automaton::within(node, MAX_SHIFT_SEARCH))??;
        Dfa::new(&automaton).filter(Dfa::can_shift).map(Self::Dfa)
    }

    fn table(node: &Node) -> Option<Self> {
        Dfa::new(&Automaton::new(node)?).map(Self::Dfa)
    }

    /// One automaton for several look-aheads has the product of their states; apart, they have the sum.
    fn look_aheads_apart(node: &Node) -> Option<Self> {
        let mut parts = node.parts();
        let mut plans = Vec::new();
        while let [Node::Look(Look { behind: false, negated }, body), rest @ ..] = parts {
            let prefix = Node::concat([(**body).clone(), Node::anything()]);
            plans.push((Self::table(&prefix)?, !negated));
            parts = rest;
        }
        if plans.is_empty() {
            return None;
        }
        plans.push((Self::compiled(&Node::concat(parts.iter().cloned()))?, true));
        Some(Self::All(plans))
    }
}

/// Whether `node` is only classes, sequences, alternatives and counts, so that each of its parts
/// can be matched without seeing the text around it.
fn is_plain(node: &Node) -> bool {
    node.descendants().all(|node| {
        matches!(node, Node::Class(_) | Node::Concat(_) | Node::Alternation(_) | Node::Repeat(..))
    })
}

fn is_ascii(node: &Node) -> bool {
    node.descendants().filter_map(Node::as_class).all(CharSet::is_ascii)
}
