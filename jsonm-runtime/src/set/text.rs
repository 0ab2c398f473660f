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
    scan::Scanned,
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
    let mut sieve = Sieve::new(&mut candidates.0, &mut spare, &mut met);
    sieve.sift_text(json, macros, set.root).map_err(|fault| explain(json, fault))?;
    Ok(candidates)
}

impl<'a> Examiner<'a, usize> for Reader<'a, '_> {
    fn string(&mut self, found: &Waiting<usize>) -> Step<Cow<'a, str>> {
        self.at = found.value;
        self.text()
    }

    fn passes(&mut self, found: &Waiting<usize>, &(_, check_text, ..): &Fallback) -> Step<bool> {
        (self.at, self.depth) = (found.value, found.depth);
        let (outcome, fault) = (check_text(self), &self.state.fault);
        match outcome {
            // A regex's budget is its pattern's own, and says nothing of the others.
            Err(stop) if fault.is_fatal() && fault.kind != ErrorKind::RegexBudget => Err(stop),
            _ => Ok(outcome.is_ok()),
        }
    }
}

impl Sieve<'_, usize> {
    fn sift_text(&mut self, json: &[u8], macros: Macros<'_>, root: &'static Place) -> Scanned<()> {
        run(json, macros, |r| {
            self.visit(r, root)?;
            let end = r.at;
            self.finish(r)?;
            r.at = end;
            Ok(())
        })
    }

    /// Passes the value at the cursor.
    fn visit(&mut self, r: &mut Reader<'_, '_>, place: &'static Place) -> Step {
        let start = r.at;
        let class = match (r.peek(), &place.members, &place.literals) {
            (b'{', Some(members), _) => {
                self.visit_members(r, place, members).map(|()| class::OBJECT)
            }
            (b'"', _, Some((position, choices))) => {
                let (index, end) = r.peek_string(*position, "a string")?;
                r.at = end;
                self.sift_choice(choices, index);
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
                    Ok(self.sift_number(place, number))
                }
                None => r.any().map(|()| class::NULL),
            },
        }?;
        self.conclude(Waiting { place, class, depth: r.depth, value: start });
        Ok(())
    }

    fn visit_members(&mut self, r: &mut Reader<'_, '_>, place: &Place, members: &Members) -> Step {
        let object = r.open_object::<0>("an object")?;
        loop {
            let index = if self.is_closed(place) {
                r.member(&object, members.index)?
            } else {
                r.named_member(&object, members.index, members.keys)?
            };
            if index == END {
                self.sift_absent(members);
                return r.close_map();
            }
            self.sift_choice(&place.closed, index);
            match index {
                OTHER => r.any()?,
                _ if self.meet(members, index) => self.visit(r, members.places[index])?,
                _ => return r.fail_here(ErrorKind::DuplicateKey, EACH_KEY_ONCE),
            }
        }
    }
}
