//! Random small arrays and objects, decided by trying every way to hand out their children. The
//! patterns go in as text, so the front ends' shortcuts are checked too.

use fastrand::Rng;
use jsonm_interp::Matcher;
use jsonm_parse::Language;
use serde_json::{Map, Value, json};

use crate::with_matcher;

const PATTERNS: usize = 300;
const DOCUMENTS: usize = 12;
const UNBOUNDED: usize = 99;

/// An entry or a group: which digits it accepts, and how many children it takes.
struct Taker {
    digits: Vec<u8>,
    min: usize,
    max: usize,
}

impl Taker {
    fn random(rng: &mut Rng, counts: &[(usize, usize)]) -> Self {
        let set = rng.u8(1..8);
        let (min, max) = counts[rng.usize(..counts.len())];
        Self { digits: (0..3).filter(|digit| set >> digit & 1 == 1).collect(), min, max }
    }

    fn union(&self) -> String {
        self.digits.iter().map(u8::to_string).collect::<Vec<_>>().join(" | ")
    }
}

fn several<T>(rng: &mut Rng, most: usize, mut one: impl FnMut(&mut Rng) -> T) -> Vec<T> {
    (0..rng.usize(..=most)).map(|_| one(rng)).collect()
}

/// Every list of one taker per digit that keeps the counts, in ascending order. `allows` sees a
/// list and the taker that would come next.
fn handouts(
    takers: &[Taker],
    digits: &[u8],
    allows: impl Fn(&[usize], usize) -> bool,
) -> Vec<Vec<usize>> {
    let mut lists = vec![Vec::new()];
    for digit in digits {
        let longer = lists.iter().flat_map(|list: &Vec<usize>| {
            let next = (0..takers.len())
                .filter(|&next| takers[next].digits.contains(digit) && allows(list, next));
            next.map(|next| [list, &[next][..]].concat())
        });
        lists = longer.collect();
    }
    lists.retain(|list| {
        takers.iter().enumerate().all(|(index, taker)| {
            (taker.min..=taker.max).contains(&list.iter().filter(|&&other| other == index).count())
        })
    });
    lists
}

fn name(index: usize) -> String {
    char::from(b'a' + index as u8).to_string()
}

/// The captures of a pattern that names each taker's run.
fn runs(takers: usize, handout: &[usize], digits: &[u8]) -> Value {
    let run = |taker| handout.iter().zip(digits).filter(move |(other, _)| **other == taker);
    (0..takers).map(|taker| (name(taker), Value::from_iter(run(taker).map(|(_, d)| *d)))).collect()
}

fn assert_answer(matcher: &Matcher, text: &str, value: &Value, matches: bool) {
    assert_eq!(matcher.is_match(value), matches, "{text} on {value}");
    assert_eq!(matcher.errors(value).is_empty(), matches, "{text} on {value}");
}

#[test]
fn counted_entries_take_the_greediest_cut() {
    let mut rng = Rng::with_seed(1);
    let counts = [(0, 0), (0, 1), (1, 1), (2, 2), (1, 3), (0, UNBOUNDED), (2, UNBOUNDED)];
    for _ in 0..PATTERNS {
        let takers = several(&mut rng, 4, |rng| Taker::random(rng, &counts));
        let entries = takers.iter().enumerate().map(|(index, taker)| {
            format!("({} @ {}){{{},{}}},", name(index), taker.union(), taker.min, taker.max)
        });
        let text = format!("[{}]", entries.collect::<String>().replace(&UNBOUNDED.to_string(), ""));
        with_matcher(Language::Jsonm, &text, |matcher| {
            for _ in 0..DOCUMENTS {
                let digits = several(&mut rng, 6, |rng| rng.u8(..3));
                let cuts = handouts(&takers, &digits, |list, next| list.last() <= Some(&next));
                assert_answer(&matcher, &text, &json!(digits), !cuts.is_empty());
                let greediest = cuts.first().map(|cut| runs(takers.len(), cut, &digits));
                assert_eq!(matcher.captures(&json!(digits)), greediest, "{text} on {digits:?}");
            }
        });
    }
}

#[test]
fn interleaves_find_a_deal_and_one_lane_takes_the_laziest_cut() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..PATTERNS {
        let counts = [(0, 1), (1, 1), (0, UNBOUNDED), (1, UNBOUNDED)];
        let takers = several(&mut rng, 5, |rng| Taker::random(rng, &counts));
        let mut lanes = vec![Vec::new(); rng.usize(1..4)];
        let lane_of: Vec<_> = takers.iter().map(|_| rng.usize(..lanes.len())).collect();
        for (index, taker) in takers.iter().enumerate() {
            let kind = counts.iter().position(|&count| count == (taker.min, taker.max)).unwrap();
            let suffix = ["?", "", "*", "+"][kind];
            lanes[lane_of[index]].push(format!("{} = {} {suffix}", name(index), taker.union()));
        }
        let operands: Vec<_> = lanes.iter().map(|lane| format!("[{}]", lane.join(", "))).collect();
        let text = operands.join(" ^ ");
        with_matcher(Language::Rejson, &text, |matcher| {
            for _ in 0..DOCUMENTS {
                let digits = several(&mut rng, 5, |rng| rng.u8(..3));
                let deals = handouts(&takers, &digits, |list, next| {
                    list.iter().all(|&earlier| lane_of[earlier] != lane_of[next] || earlier <= next)
                });
                assert_answer(&matcher, &text, &json!(digits), !deals.is_empty());
                let Some(Value::Object(mut found)) = matcher.captures(&json!(digits)) else {
                    continue;
                };
                found
                    .values_mut()
                    .filter(|one| !one.is_array())
                    .for_each(|one| *one = json!([one]));
                let found = Value::Object(found);
                let allowed = if lanes.len() == 1 { &deals[deals.len() - 1..] } else { &deals };
                let is_found = |deal: &Vec<usize>| runs(takers.len(), deal, &digits) == found;
                assert!(allowed.iter().any(is_found), "{text} on {digits:?} gave {found}");
            }
        });
    }
}

#[test]
fn groups_find_an_assignment() {
    let keys = [
        (r#""a""#, "a"),
        (r#""b""#, "b"),
        (r#""[ab]""#, "ab"),
        (r#""[b-d]""#, "bcd"),
        (r#""[de]""#, "de"),
        ("string", "abcde"),
    ];
    let counts = [(0, 0), (0, 1), (1, 1), (1, 1), (1, 2), (2, 3), (0, UNBOUNDED), (0, UNBOUNDED)];
    let mut rng = Rng::with_seed(3);
    for _ in 0..3 * PATTERNS {
        let takers = several(&mut rng, 4, |rng| Taker::random(rng, &counts));
        let keys: Vec<_> = takers.iter().map(|_| keys[rng.usize(..keys.len())]).collect();
        let groups = takers.iter().zip(&keys).enumerate().map(|(index, (taker, (key, _)))| {
            let term = if taker.digits.len() == 3 { "*".to_owned() } else { taker.union() };
            // Equal groups are refused, so each has its own number of parentheses.
            let (open, close) = ("(".repeat(index + 1), ")".repeat(index + 1));
            format!("({key}: {open}{term}{close})x{}-{}", taker.min, taker.max)
        });
        let members = groups.collect::<Vec<_>>().join(", ").replace(&UNBOUNDED.to_string(), "?");
        let text = format!("{{{members}}}");
        with_matcher(Language::Jspec, &text, |matcher| {
            for _ in 0..DOCUMENTS {
                let present: Vec<_> = "abcde".chars().filter(|_| rng.bool()).collect();
                let digits: Vec<_> = present.iter().map(|_| rng.u8(..3)).collect();
                let assignments = handouts(&takers, &digits, |list, next| {
                    keys[next].1.contains(present[list.len()])
                });
                let members = present.iter().zip(&digits).map(|(k, d)| (k.to_string(), json!(d)));
                let value = Value::Object(Map::from_iter(members));
                assert_answer(&matcher, &text, &value, !assignments.is_empty());
            }
        });
    }
}
