//! Why an array does not match.

use jsonm_parse::pattern::{Array, Entry, NodeId, Stride, Survey, wording};
use serde_json::Value;

use super::reason::Reason;
use crate::pattern::{
    blame::closest,
    collection,
    fault::{Answer, Segment},
    interleave::Dealer,
    judge::Judge,
    lane,
    scalar::kind_of,
};

pub(super) const END_OF_ARRAY: &str = "the end of the array";

pub(super) fn reasons<'a>(
    judge: &mut Judge<'a>,
    survey: &Survey<'a>,
    node: NodeId,
    array: &Array,
    items: &'a [Value],
) -> Answer<Vec<Reason<'a>>> {
    let lengths = array.possible_lengths();
    let (mut reasons, is_cut) = match survey.strides(array) {
        Some(strides) => by_strides(&array.lanes[0], &strides, items),
        None => {
            let most = lengths.map_or(Some(0), |it| it.max).map_or(usize::MAX, |max| max as usize);
            match stuck(judge, survey, array, &items[..items.len().min(most)])? {
                Ok(is_cut) => (Vec::new(), is_cut),
                Err(reason) => {
                    return Ok([reason].into_iter().chain(repeat(array, items)).collect());
                }
            }
        }
    };
    if !is_cut || !lengths.is_some_and(|lengths| lengths.contains(items.len())) {
        reasons.push(Reason::whole(wording::expected(judge.program, node)));
    }
    reasons.extend(repeat(array, items));
    Ok(reasons)
}

fn repeat<'a>(array: &Array, items: &[Value]) -> Option<Reason<'a>> {
    let repeats = array.is_unique && collection::first_repeat(items).is_some();
    repeats.then(|| Reason::whole("an array with no two equal elements"))
}

/// Each element with the entry that its index and type give it, and whether that makes whole runs
/// of all the elements.
fn by_strides<'a>(
    entries: &[Entry],
    strides: &[Stride],
    items: &'a [Value],
) -> (Vec<Reason<'a>>, bool) {
    let (mut reasons, mut are_long_enough) = (Vec::new(), true);
    for (entry, Stride { count, goes_on }) in entries.iter().zip(strides) {
        let mut taken = 0;
        while let Some(item) = items.get(reasons.len())
            && count.max != Some(taken)
            && (taken < count.min || goes_on.is_none_or(|kinds| kinds.has(kind_of(item))))
        {
            reasons.push(Reason::Within(Segment::Index(reasons.len()), entry.node, item));
            taken += 1;
        }
        are_long_enough &= taken >= count.min;
    }
    let is_cut = are_long_enough && reasons.len() == items.len();
    (reasons, is_cut)
}

/// Whether `items` have a cut, or else why the cut that gets furthest cannot take the next element.
fn stuck<'a>(
    judge: &mut Judge<'a>,
    survey: &Survey<'a>,
    array: &Array,
    items: &'a [Value],
) -> Answer<Result<bool, Reason<'a>>> {
    let (is_cut, taken, asked) = match &array.lanes[..] {
        [entries] => {
            let (mut taken, mut asked) = (0, Vec::new());
            let is_cut = lane::fits(entries, items.len(), |entry, index| {
                let matches = judge.matches(entries[entry].node, &items[index])?;
                taken = taken.max(if matches { index + 1 } else { 0 });
                asked.extend((!matches).then_some((index, entry)));
                Ok(matches)
            })?;
            (is_cut, taken, asked.into_iter().filter(|it| it.0 == taken).map(|it| it.1).collect())
        }
        lanes => {
            let dealer = Dealer::run(judge, lanes, items)?;
            (dealer.end().is_some(), dealer.dealt(), dealer.next_entries())
        }
    };
    let Some(item) = items.get(taken) else { return Ok(Ok(is_cut)) };
    let Some(&first) = asked.first() else {
        return Ok(Err(Reason::mismatch(Segment::Index(taken), END_OF_ARRAY)));
    };
    let rivals =
        survey.rival_entries(&Vec::from_iter(array.lanes.iter().flatten().map(|it| it.node)));
    let fitting =
        asked.iter().map(|&entry| &rivals[entry]).filter(|it| it.outline.kinds.has(kind_of(item)));
    let fitting: Vec<_> = fitting.filter(|_| item.is_array() || item.is_object()).collect();
    let mut phrases = Vec::new();
    for phrase in asked
        .iter()
        .map(|&entry| wording::expected(judge.program, judge.program.resolve(rivals[entry].node)))
    {
        phrases.extend((!phrases.contains(&phrase)).then_some(phrase));
    }
    let meant = match &phrases[..] {
        _ if !fitting.is_empty() => closest(judge, &fitting, item)?,
        [others @ .., last] if !others.is_empty() => {
            return Ok(Err(Reason::mismatch(
                Segment::Index(taken),
                format!("{} or {last}", others.join(", ")),
            )));
        }
        _ => &rivals[first],
    };
    Ok(Err(Reason::Within(Segment::Index(taken), meant.node, item)))
}
