//! Adds one pattern after another to the places.
//!
//! Where the tables cannot say all that a check does, they still get what follows from it, such as
//! the tags of a union of objects. That rules the pattern out before its fallback is needed.

use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};

use itertools::Itertools;
use jsonm_parse::pattern::{Count, Decimal, Kind, Kinds, NumberSet, Presence, StringTest};

use super::{class::Classes, place::PathTests};
use crate::plan::check::{Check, CheckId, Checks};

/// The longest key path. The walk recurses this deep.
const MAX_DEPTH: usize = 16;

/// How many keys, literals and ranges one pattern may copy from checks that are in the tables of
/// another place already. Defs that use each other could otherwise call for exponentially many.
const MAX_COPIED: usize = 128;

/// The places of the patterns with these `roots`. The first is the document itself, and each comes
/// before those under it.
pub(crate) fn plan(checks: &Checks, roots: &[CheckId]) -> Vec<PathTests> {
    let (places, (homes, demands)) = (vec![PathTests::default()], Default::default());
    let mut merger = Merger { checks, places, homes, pattern: 0, copied: 0, demands };
    for (pattern, &root) in roots.iter().enumerate() {
        merger.add(pattern, root);
    }
    merger.places
}

/// The value at `place`, if there is one, must pass one of `choices`.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Demand {
    place: usize,
    choices: Vec<CheckId>,
    may_be_absent: bool,
    /// Whether what the tables cannot decide needs a fallback here. If so, there is at most one
    /// choice. If not, the demand follows from another that has the fallback, and only serves to rule
    /// the pattern out sooner.
    is_binding: bool,
}

/// The classes of one type that the tables accept, and those of them for which the tables let
/// through some values that the checks refuse.
type Merged = (Classes, Classes);

struct Merger<'c> {
    checks: &'c Checks,
    places: Vec<PathTests>,
    /// Where each check was first put in the tables.
    homes: HashMap<CheckId, usize>,
    /// The pattern being added, with what it has copied and has yet to add.
    pattern: usize,
    copied: usize,
    demands: VecDeque<Demand>,
}

impl Merger<'_> {
    fn add(&mut self, pattern: usize, root: CheckId) {
        (self.pattern, self.copied) = (pattern, 0);
        let whole =
            Demand { place: 0, choices: vec![root], may_be_absent: false, is_binding: true };
        self.demands.push_back(whole);
        let mut done = HashSet::new();
        while let Some(demand) = self.demands.pop_front() {
            if done.insert(demand.clone()) {
                self.demand(&demand);
            }
        }
    }

    fn demand(&mut self, demand: &Demand) {
        let checks = self.checks;
        if let [only] = demand.choices[..]
            && let Check::And(parts) = &checks[only]
            && self.has_room(demand.place, &[only], |_| parts.len())
        {
            let each = parts.iter().map(|&part| Demand { choices: vec![part], ..demand.clone() });
            return self.demands.extend(each);
        }
        // What passes `P where f` passes `P`, and what passes exactly one branch passes some branch.
        let implied = match demand.choices.iter().map(|&it| &checks[it]).collect::<Vec<_>>()[..] {
            [Check::Custom(_, inner)] => Some(vec![*inner]),
            [Check::One(branches)] => Some(branches.clone()),
            _ => None,
        };
        let implied = implied.map(|choices| Demand { choices, is_binding: false, ..*demand });
        self.demands.extend(implied);
        let branches = self.branches(&demand.choices);
        let mut accepted = if demand.may_be_absent { Classes::ABSENT } else { Classes::NOTHING };
        let mut undecided = Classes::NOTHING;
        for kind in Kinds::ALL.iter() {
            let fitting = branches.iter().copied().filter(|&it| checks.kinds(it).has(kind));
            let (passing, unsure) = self.merge(demand, kind, &fitting.collect_vec());
            accepted |= passing;
            undecided |= unsure;
        }
        let place = &mut self.places[demand.place];
        if accepted != Classes::PRESENT | Classes::ABSENT {
            place.classes.entry(accepted).or_default().insert(self.pattern);
        }
        if demand.is_binding && undecided != Classes::NOTHING {
            place.fallbacks.entry((demand.choices[0], undecided)).or_default().insert(self.pattern);
        }
    }

    /// `choices`, with each union replaced by its branches.
    fn branches(&self, choices: &[CheckId]) -> Vec<CheckId> {
        let of = |choice: &CheckId| match &self.checks[*choice] {
            Check::Or(branches) => branches.clone(),
            _ => vec![*choice],
        };
        choices.iter().flat_map(of).sorted().dedup().collect()
    }

    /// Merges `branches`, which are all that may accept a value of `kind`.
    fn merge(&mut self, demand: &Demand, kind: Kind, branches: &[CheckId]) -> Merged {
        let checks = self.checks;
        let accepted = Classes::of_kind(kind);
        let is_whole = match branches.iter().map(|&it| &checks[it]).collect::<Vec<_>>()[..] {
            [] => return (Classes::NOTHING, Classes::NOTHING),
            [Check::Bool(Some(value))] => return (Classes::of_bool(*value), Classes::NOTHING),
            [Check::Any | Check::OfKind(_) | Check::Null | Check::Bool(None)] => true,
            [Check::String(StringTest::Length(Count::ANY))] => true,
            // Whatever is not merged below gets a fallback, which is right for any check.
            _ => match kind {
                Kind::Number => match self.numbers(demand.place, branches) {
                    Some(merged) => return merged,
                    None => false,
                },
                Kind::String => self.strings(demand.place, branches),
                Kind::Object => self.objects(demand, branches),
                Kind::Null | Kind::Bool | Kind::Array => false,
            },
        };
        (accepted, if is_whole { Classes::NOTHING } else { accepted })
    }

    /// Whether `ids` may go into the tables of `place`. If so, they count as being there.
    fn has_room(&mut self, place: usize, ids: &[CheckId], size: impl Fn(usize) -> usize) -> bool {
        let mut copied = self.copied;
        for (index, &id) in ids.iter().enumerate() {
            if *self.homes.entry(id).or_insert(place) != place {
                copied += if self.checks.is_cyclic(id) { MAX_COPIED + 1 } else { size(index) };
            }
        }
        let has_room = copied <= MAX_COPIED;
        if has_room {
            self.copied = copied;
        }
        has_room
    }

    /// Merges the ranges of `branches`, if they all have them. Multiples are left to a fallback.
    fn numbers(&mut self, place: usize, branches: &[CheckId]) -> Option<Merged> {
        let checks = self.checks;
        let sets_of = |&branch: &CheckId| match &checks[branch] {
            Check::Number(sets) => Some(&sets[..]),
            Check::Multiple(set, _) => Some(std::slice::from_ref(set)),
            _ => None,
        };
        let sets: Vec<_> = branches.iter().map(sets_of).collect::<Option<_>>()?;
        // One range takes no more room than a fallback would.
        if !self.has_room(place, branches, |index| sets[index].len() - 1) {
            return None;
        }
        let (sets, place) = (sets.concat(), &mut self.places[place]);
        let integers: Vec<_> = sets.iter().filter_map(|set| set.integers).collect();
        let floats: Vec<_> = sets.iter().filter_map(NumberSet::floats).collect();
        let mut accepted = Classes::NOTHING;
        if !integers.is_empty() {
            accepted |= Classes::INTEGER;
            place.integers.allow_only(self.pattern, integers);
        }
        if !floats.is_empty() {
            accepted |= Classes::FLOAT;
            place.floats.allow_only(self.pattern, floats);
        }
        let undecided = branches.iter().map(|&branch| match checks[branch] {
            // `whole` and a schema's `integer`: only a float can fail.
            Check::Multiple(_, Decimal { digits: 1, exponent: 0 }) => Classes::FLOAT,
            Check::Multiple(..) => accepted,
            _ => Classes::NOTHING,
        });
        Some((accepted, undecided.fold(Classes::NOTHING, |all, it| all | it)))
    }

    /// Merges `branches`, and tells whether that decides them. Otherwise they may give clues.
    fn strings(&mut self, place: usize, branches: &[CheckId]) -> bool {
        let is_whole = self.literals(place, branches);
        if !is_whole {
            let tests = &mut self.places[place].undecided_strings;
            tests.entry(branches.to_vec()).or_default().insert(self.pattern);
        }
        is_whole
    }

    /// Merges `branches` if they are all lists of strings, and the pattern has no other here.
    fn literals(&mut self, place: usize, branches: &[CheckId]) -> bool {
        let len_of = |&branch: &CheckId| match &self.checks[branch] {
            Check::Words(strings) => Some(strings.len()),
            _ => None,
        };
        let Some(lens) = branches.iter().map(len_of).collect::<Option<Vec<_>>>() else {
            return false;
        };
        if self.places[place].restricted.contains(self.pattern)
            || !self.has_room(place, branches, |index| lens[index] - 1)
        {
            return false;
        }
        let place = &mut self.places[place];
        place.restricted.insert(self.pattern);
        for &list in branches {
            place.literal_lists.entry(list).or_default().insert(self.pattern);
        }
        true
    }

    /// Merges the keys that all of `branches` name, and tells whether that is all there is to them.
    fn objects(&mut self, demand: &Demand, branches: &[CheckId]) -> bool {
        let (checks, parent) = (self.checks, demand.place);
        let fields: Vec<_> = branches.iter().map(|&branch| fields(&checks[branch])).collect();
        if self.places[parent].path.len() == MAX_DEPTH
            || !self.has_room(parent, branches, |index| fields[index].len())
        {
            return false;
        }
        let (is_open, is_closed) = match (branches, &checks[branches[0]]) {
            ([_], Check::Object(object)) => (
                checks.is_open(object),
                object.rules.is_empty() && !self.places[parent].closed.contains(self.pattern),
            ),
            _ => (false, false),
        };
        if is_closed {
            self.places[parent].closed.insert(self.pattern);
        }
        for &key in fields[0].keys() {
            let Some(each) = fields.iter().map(|it| it.get(key)).collect::<Option<Vec<_>>>() else {
                continue;
            };
            let place = self.member(parent, key);
            if is_closed {
                self.places[place].named_by.insert(self.pattern);
            }
            let allowed = each.iter().filter(|it| it.0 != Presence::Forbidden);
            self.demands.push_back(Demand {
                place,
                choices: allowed.map(|it| it.1).collect(),
                may_be_absent: each.iter().any(|it| it.0 != Presence::Required),
                is_binding: demand.is_binding && (is_open || is_closed),
            });
        }
        is_open || is_closed
    }

    fn member(&mut self, parent: usize, key: &str) -> usize {
        if let Some(&place) = self.places[parent].members.get(key) {
            return place;
        }
        let (place, mut path) = (self.places.len(), self.places[parent].path.clone());
        path.push(key.to_owned());
        self.places[parent].members.insert(key.to_owned(), place);
        self.places.push(PathTests { path, ..PathTests::default() });
        place
    }
}

/// What `check` is known to ask of single keys.
fn fields(check: &Check) -> BTreeMap<&str, (Presence, CheckId)> {
    match check {
        Check::Object(object) => {
            object.fields.iter().map(|it| (it.key.as_str(), (it.presence, it.check))).collect()
        }
        Check::Groups(groups) => {
            let required = groups.iter().filter(|group| group.count.min > 0);
            let named = required.filter_map(|group| match &group.pairs[..] {
                [(_, StringTest::Literal(key), it)] => Some((&**key, (Presence::Required, *it))),
                _ => None,
            });
            named.collect()
        }
        _ => BTreeMap::new(),
    }
}
