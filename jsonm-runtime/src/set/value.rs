//! The walk over a `Value`.

use std::borrow::Cow;

use serde_json::{Map, Value};

use super::{
    bits::Bits,
    class,
    place::{Fallback, Members, Place, Set},
    sieve::{Examiner, Sieve, Waiting},
};
use crate::{
    document::lookup::member,
    error::Step,
    json::{Number, OTHER},
    pattern::{Checker, Macros, Mode},
};

/// Asking a map for a key costs about as much as stepping over this many of its members.
const MEMBERS_PER_LOOKUP: usize = 3;

/// The patterns of `set` that `value` matches.
#[inline]
pub fn classify<const CHUNKS: usize, const PLACES: usize>(
    value: &Value,
    macros: Macros<'_>,
    set: &Set<CHUNKS, PLACES>,
) -> Bits<CHUNKS> {
    let mut candidates = set.all;
    let (mut spare, mut met) = ([0; CHUNKS], [0; PLACES]);
    Sieve::new(&mut candidates.0, &mut spare, &mut met).sift_value(value, macros, set.root);
    candidates
}

/// No test ends the walk: one that meets a limit has failed, as it has for its pattern alone.
impl<'a> Examiner<'a, &'a Value> for Checker<'_> {
    fn string(&mut self, found: &Waiting<&'a Value>) -> Step<Cow<'a, str>> {
        Ok(found.value.as_str().unwrap_or_default().into())
    }

    fn passes(&mut self, found: &Waiting<&'a Value>, &(_, _, check, _): &Fallback) -> Step<bool> {
        self.depth = found.depth;
        Ok(check(self, found.value).is_ok())
    }
}

impl<'a> Sieve<'_, &'a Value> {
    fn sift_value(&mut self, value: &'a Value, macros: Macros<'_>, root: &'static Place) {
        self.visit(value, 0, root);
        let _ = self.finish(&mut Checker::new(None, macros, Mode::Answer));
    }

    fn visit(&mut self, value: &'a Value, depth: u32, place: &'static Place) {
        let class = match value {
            Value::Null => class::NULL,
            Value::Bool(false) => class::FALSE,
            Value::Bool(true) => class::TRUE,
            Value::Number(number) => {
                Number::of(number).map_or(class::HUGE, |number| self.sift_number(place, number))
            }
            Value::String(text) => {
                if let Some((position, choices)) = &place.literals {
                    self.sift_choice(choices, position(text));
                }
                class::STRING
            }
            Value::Array(_) => class::ARRAY,
            Value::Object(object) => {
                if let Some(members) = &place.members {
                    self.visit_members(object, depth + 1, place, members);
                }
                class::OBJECT
            }
        };
        self.conclude(Waiting { place, class, depth, value });
    }

    fn visit_members(
        &mut self,
        object: &'a Map<String, Value>,
        depth: u32,
        place: &Place,
        members: &Members,
    ) {
        let mut named = 0;
        let mut visit_member = |index: usize, value: &'a Value| {
            named += 1;
            self.meet(members, index);
            self.sift_choice(&place.closed, index);
            self.visit(value, depth, members.places[index]);
        };
        if members.places.len() * MEMBERS_PER_LOOKUP <= object.len() {
            for (index, key) in members.keys.names.iter().enumerate() {
                if let Some(value) = member(object, key) {
                    visit_member(index, value);
                }
            }
        } else {
            for (key, value) in object {
                match (members.index)(key) {
                    OTHER => {}
                    index => visit_member(index, value),
                }
            }
        }
        if named < object.len() {
            self.sift_choice(&place.closed, OTHER);
        }
        self.sift_absent(members);
    }
}
