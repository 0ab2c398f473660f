//! The walk over a text.

use super::{
    Bits, Set,
    place::{Class, Members, Place, class},
    sieve::{Sieve, Waiting},
};
use crate::{
    Error, ErrorKind,
    fault::{EACH_KEY_ONCE, Step},
    keys::{END, OTHER},
    macros::Macros,
    reader::{self, Reader},
};

/// The patterns of `set` that `json` matches.
#[inline]
pub fn classify_slice<const WORDS: usize, const PLACES: usize>(
    json: &[u8],
    macros: Macros<'_>,
    set: &Set<WORDS, PLACES>,
) -> Result<Bits<WORDS>, Error> {
    let mut candidates = set.all;
    sift(json, macros, set.root, &mut candidates.0, &mut [0; PLACES])?;
    Ok(candidates)
}

fn sift(
    json: &[u8],
    macros: Macros<'_>,
    root: &'static Place,
    candidates: &mut [u64],
    met: &mut [u64],
) -> Result<(), Error> {
    let mut sieve = Sieve::new(candidates, met);
    let outcome = reader::run(json, macros, |r| {
        visit(r, &mut sieve, root)?;
        let end = r.at;
        sieve.finish(|found, &(_, scan, ..)| {
            (r.at, r.depth) = (found.value, found.depth);
            match scan(r) {
                // A regex's budget is its pattern's own, and says nothing of the others.
                Err(stop) if r.fault.is_fatal() && r.fault.kind != ErrorKind::RegexBudget => {
                    Err(stop)
                }
                outcome => Ok(outcome.is_ok()),
            }
        })?;
        r.at = end;
        Ok(())
    });
    outcome.map_err(|fault| reader::explain(json, fault))
}

/// Passes the value at the cursor.
fn visit(r: &mut Reader<'_, '_>, sieve: &mut Sieve<'_, usize>, place: &'static Place) -> Step {
    let start = r.at;
    let class = match (r.peek(), &place.members, &place.words) {
        (b'{', Some(members), _) => visit_members(r, sieve, place, members).map(|()| class::OBJECT),
        (b'"', _, Some(words)) => {
            let (index, end) = r.peek_string(words.index, "a string")?;
            r.at = end;
            sieve.sift_choice(&words.choices, index);
            Ok(class::STRING)
        }
        (b'{', ..) => pass(r, class::OBJECT),
        (b'"', ..) => pass(r, class::STRING),
        (b'[', ..) => pass(r, class::ARRAY),
        (b't', ..) => pass(r, class::TRUE),
        (b'f', ..) => pass(r, class::FALSE),
        _ => match r.peek_number()? {
            Some((number, end)) => {
                r.at = end;
                Ok(sieve.sift_number(place, number))
            }
            None => pass(r, class::NULL),
        },
    }?;
    sieve.conclude(Waiting { place, class, depth: r.depth, value: start });
    Ok(())
}

/// Passes a value that is of `class` unless it is malformed.
fn pass(r: &mut Reader<'_, '_>, class: Class) -> Step<Class> {
    r.any().map(|()| class)
}

fn visit_members(
    r: &mut Reader<'_, '_>,
    sieve: &mut Sieve<'_, usize>,
    place: &Place,
    members: &Members,
) -> Step {
    let object = r.open_object::<0>("an object")?;
    loop {
        let index = if sieve.is_closed(place) {
            r.member(&object, members.index)?
        } else {
            r.named_member(&object, members.index, members.keys)?
        };
        if index == END {
            sieve.sift_absent(members);
            return r.close_map();
        }
        sieve.sift_choice(&place.closed, index);
        match index {
            OTHER => r.any()?,
            _ if sieve.meet(members, index) => visit(r, sieve, members.places[index])?,
            _ => return r.fail_here(ErrorKind::DuplicateKey, EACH_KEY_ONCE),
        }
    }
}
