//! The walk over a text.

use std::borrow::Cow;

use super::{
    bits::Bits,
    class,
    place::{Fallback, Members, Place, Set},
    sieve::{Examiner, Sieve, Waiting},
};
use crate::{
    Error,
    error::{EACH_KEY_ONCE, ErrorKind, Step},
    json::{END, OTHER},
    pattern::{
        Macros, Reader,
        reader::entry::{explain, run},
    },
};

/// The patterns of `set` that `json` matches.
#[inline]
pub fn classify_slice<const CHUNKS: usize, const PLACES: usize>(
    json: &[u8],
    macros: Macros<'_>,
    set: &Set<CHUNKS, PLACES>,
) -> Result<Bits<CHUNKS>, Error> {
    let mut candidates = set.all;
    let (mut spare, mut met) = ([0; CHUNKS], [0; PLACES]);
    sift(json, macros, set.root, &mut Sieve::new(&mut candidates.0, &mut spare, &mut met))?;
    Ok(candidates)
}

fn sift(
    json: &[u8],
    macros: Macros<'_>,
    root: &'static Place,
    sieve: &mut Sieve<'_, usize>,
) -> Result<(), Error> {
    let outcome = run(json, macros, |r| {
        visit(r, sieve, root)?;
        let end = r.at;
        sieve.finish(r)?;
        r.at = end;
        Ok(())
    });
    outcome.map_err(|fault| explain(json, fault))
}

impl<'a> Examiner<'a, usize> for Reader<'a, '_> {
    fn string(&mut self, found: &Waiting<usize>) -> Step<Cow<'a, str>> {
        self.at = found.value;
        self.text()
    }

    fn passes(&mut self, found: &Waiting<usize>, &(_, check_text, ..): &Fallback) -> Step<bool> {
        (self.at, self.depth) = (found.value, found.depth);
        match check_text(self) {
            // A regex's budget is its pattern's own, and says nothing of the others.
            Err(stop)
                if self.state.fault.is_fatal()
                    && self.state.fault.kind != ErrorKind::RegexBudget =>
            {
                Err(stop)
            }
            outcome => Ok(outcome.is_ok()),
        }
    }
}

/// Passes the value at the cursor.
fn visit(r: &mut Reader<'_, '_>, sieve: &mut Sieve<'_, usize>, place: &'static Place) -> Step {
    let start = r.at;
    let class = match (r.peek(), &place.members, &place.literals) {
        (b'{', Some(members), _) => visit_members(r, sieve, place, members).map(|()| class::OBJECT),
        (b'"', _, Some(literals)) => {
            let (index, end) = r.peek_string(literals.index, "a string")?;
            r.at = end;
            sieve.sift_choice(&literals.choices, index);
            Ok(class::STRING)
        }
        (b'{', ..) => r.any().map(|()| class::OBJECT),
        (b'"', ..) => r.any().map(|()| class::STRING),
        (b'[', ..) => r.any().map(|()| class::ARRAY),
        (b't', ..) => r.any().map(|()| class::TRUE),
        (b'f', ..) => r.any().map(|()| class::FALSE),
        _ => match r.peek_number()? {
            Some((number, end)) => {
                r.at = end;
                Ok(sieve.sift_number(place, number))
            }
            None => r.any().map(|()| class::NULL),
        },
    }?;
    sieve.conclude(Waiting { place, class, depth: r.depth, value: start });
    Ok(())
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
