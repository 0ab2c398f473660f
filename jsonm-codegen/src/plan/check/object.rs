//! How an object's members are gone through.

use jsonm_parse::pattern::Presence;

use super::{
    model::{CheckId, Object},
    store::Checks,
};

/// A wider object is read by a table, which keeps compiling quick.
const MAX_EXPECTED_KEYS: usize = 128;
/// The same for an object that can hold itself. In a debug build, each key with code of its own
/// adds to a frame of which 127 must fit the stack.
const MAX_RECURSIVE_KEYS: usize = 32;
/// How many keys are expected in turn where the first ones are optional.
const MAX_GUESSES: usize = 3;
/// An open object with more keys than this is always gone through, rather than asked for each.
const MAX_LOOKED_UP_KEYS: usize = 16;
/// With no more keys than this, it is always asked.
const MAX_ALWAYS_LOOKED_UP_KEYS: usize = 2;

#[derive(Debug, Clone)]
pub(crate) struct ObjectPlan {
    pub text: TextLoop,
    pub value: ValueLoop,
    pub others: Others,
}

/// The pass over the members in a text.
#[derive(Debug, Clone)]
pub(crate) enum TextLoop {
    /// One test takes every member, so no key is looked up.
    AnyKeys,
    /// Keys mostly come in the pattern's order. So the text is first compared with the keys that
    /// may come next, and a key is looked up only if that fails. Members are given by their number.
    Expecting {
        first: Vec<usize>,
        /// Each member that may be there, with those that are expected after it.
        members: Vec<(usize, Vec<usize>)>,
    },
    /// Most keys are optional, so none is likely to be next. Each is looked up.
    LookingUp,
    /// The runtime looks each key up in a table.
    Table,
}

/// The pass over the members of a `Value`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ValueLoop {
    /// One test takes every member.
    AnyKeys,
    /// Each key of the map is looked up among the pattern's.
    Iterate,
    /// The map is asked for each key of the pattern.
    LookUp,
    /// Whichever of the two suits the kind and the size of the map in hand.
    Either,
    Table,
}

/// What becomes of a key that no field has and no regex takes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Others {
    Refused,
    /// Its value is passed unread.
    Skipped,
    /// The last rule takes it.
    Ruled,
}

impl Checks {
    /// The plan for checking `object`, which is `id`.
    pub fn object_plan(&self, object: &Object, id: CheckId) -> ObjectPlan {
        self.plan(object, id, self.is_cold_to_check(id), false)
    }

    /// The plan for building its value. With `keeps_others`, no member may go unread.
    pub fn object_plan_of_type(
        &self,
        object: &Object,
        id: CheckId,
        keeps_others: bool,
    ) -> ObjectPlan {
        self.plan(object, id, self.is_cold(id), keeps_others)
    }

    fn plan(&self, object: &Object, id: CheckId, is_cold: bool, keeps_others: bool) -> ObjectPlan {
        let others = match object.rules.last() {
            _ if self.is_open(object) && !keeps_others => Others::Skipped,
            Some((None, _)) => Others::Ruled,
            _ => Others::Refused,
        };
        let len = object.fields.len();
        let most = if self.is_cyclic(id) { MAX_RECURSIVE_KEYS } else { MAX_EXPECTED_KEYS };
        let (text, value) = match (&object.fields[..], &object.rules[..]) {
            ([], [(None, _)]) => (TextLoop::AnyKeys, ValueLoop::AnyKeys),
            _ if is_cold || len > most => (TextLoop::Table, ValueLoop::Table),
            _ if others != Others::Skipped || len > MAX_LOOKED_UP_KEYS => {
                (own_loop(object), ValueLoop::Iterate)
            }
            _ if len <= MAX_ALWAYS_LOOKED_UP_KEYS => (own_loop(object), ValueLoop::LookUp),
            _ => (own_loop(object), ValueLoop::Either),
        };
        ObjectPlan { text, value, others }
    }
}

fn own_loop(object: &Object) -> TextLoop {
    let count = |presence| object.fields.iter().filter(|it| it.presence == presence).count();
    let optional = count(Presence::Optional);
    if optional > MAX_GUESSES && optional > count(Presence::Required) {
        return TextLoop::LookingUp;
    }
    let presence = |member: &usize| object.fields[*member].presence;
    let allowed: Vec<_> =
        (0..object.fields.len()).filter(|it| presence(it) != Presence::Forbidden).collect();
    let guesses = |next: &[usize]| {
        let optional = next.iter().take_while(|it| presence(it) == Presence::Optional).count();
        Vec::from_iter(next.iter().copied().take(MAX_GUESSES.min(optional + 1)))
    };
    let members =
        allowed.iter().enumerate().map(|(at, &member)| (member, guesses(&allowed[at + 1..])));
    TextLoop::Expecting { first: guesses(&allowed), members: members.collect() }
}
