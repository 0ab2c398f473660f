//! Why an array does not match.

use indexmap::IndexSet;
use jsonm_parse::pattern::{Array, Entry, NodeId, Stride, wording};
use serde_json::Value;

use super::{Answer, Explainer, Reason, Reasons, Segment, blame::closest, first_repeat, kind_of};
use crate::pattern::lane;

pub(super) const END_OF_ARRAY: &str = "the end of the array";

impl<'a> Explainer<'a> {
    pub fn array(&mut self, node: NodeId, array: &Array, items: &'a [Value]) -> Reasons<'a> {
        let (program, lengths) = (self.program, array.possible_lengths());
        let whole = |is_cut| {
            let fits = is_cut && lengths.is_some_and(|lengths| lengths.contains(items.len()));
            (!fits).then(|| Reason::whole(wording::expected(program, node)))
        };
        let mut reasons = Vec::new();
        if let Some(strides) = self.survey.strides(array) {
            let (elements, is_cut) = by_strides(&array.lanes[0], &strides, items);
            reasons.extend(elements.into_iter().chain(whole(is_cut)));
        } else {
            let most = lengths.map_or(Some(0), |it| it.max).map_or(usize::MAX, |max| max as usize);
            let cut = self.stuck(array, &items[..items.len().min(most)])?;
            reasons.extend(cut.map_or_else(Some, whole));
        }
        if array.is_unique && first_repeat(items).is_some() {
            reasons.push(Reason::whole("an array with no two equal elements"));
        }
        Ok(reasons)
    }

    /// Whether `items` have a cut, or else why the cut that gets furthest cannot take the next element.
    fn stuck(&mut self, array: &Array, items: &'a [Value]) -> Answer<Result<bool, Reason<'a>>> {
        let (is_cut, taken, asked) = match &array.lanes[..] {
            [entries] => {
                let (mut taken, mut asked) = (0, Vec::new());
                let is_cut = lane::fits(entries, items.len(), |entry, index| {
                    let matches = self.judge.matches(entries[entry].node, &items[index])?;
                    taken = taken.max(if matches { index + 1 } else { 0 });
                    asked.extend((!matches).then_some((index, entry)));
                    Ok(matches)
                })?;
                asked.retain(|&(index, _)| index == taken);
                (is_cut, taken, asked.into_iter().map(|(_, entry)| entry).collect())
            }
            _ => {
                let dealer = self.judge.deal(array, items)?;
                (dealer.end().is_some(), dealer.dealt(), dealer.next_entries())
            }
        };
        let Some(item) = items.get(taken) else { return Ok(Ok(is_cut)) };
        self.refusal(array, &asked, Segment::Index(taken), item).map(Err)
    }

    /// Why none of the entries that were `asked`, numbered across the lanes, takes `item`.
    fn refusal(
        &mut self,
        array: &Array,
        asked: &[usize],
        at: Segment<'a>,
        item: &'a Value,
    ) -> Answer<Reason<'a>> {
        let Some(&first) = asked.first() else { return Ok(Reason::mismatch(at, END_OF_ARRAY)) };
        let entries = Vec::from_iter(array.lanes.iter().flatten().map(|entry| entry.node));
        let rivals = self.survey.rival_entries(&entries);
        let asked = asked.iter().map(|&entry| &rivals[entry]);
        let fitting =
            Vec::from_iter(asked.clone().filter(|it| it.outline.kinds.has(kind_of(item))));
        if (item.is_array() || item.is_object()) && !fitting.is_empty() {
            return Ok(Reason::Within(at, closest(&mut self.judge, &fitting, item)?.node, item));
        }
        let phrase = |node| wording::expected(self.program, self.program.resolve(node));
        let phrases = IndexSet::<_>::from_iter(asked.map(|rival| phrase(rival.node)));
        Ok(match &Vec::from_iter(phrases)[..] {
            [others @ .., last] if !others.is_empty() => {
                Reason::mismatch(at, format!("{} or {last}", others.join(", ")))
            }
            _ => Reason::Within(at, rivals[first].node, item),
        })
    }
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
