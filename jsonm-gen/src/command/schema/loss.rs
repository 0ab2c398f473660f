//! What a schema fails to say, gathered into one warning per kind.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use jsonm_parse::quoted;

const SHOWN_PLACES: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Loss {
    NumberKind,
    Format,
    Regex,
    Sequence,
    Interleave,
    Groups,
    Xor,
    Condition,
    Multiple,
    Macro,
}

impl Loss {
    fn explanation(self) -> &'static str {
        match self {
            Self::NumberKind => {
                "JSON Schema cannot tell `1` from `1.0`, so integers and floats are checked by \
                 value alone, and at any size"
            }
            Self::Format => {
                "JSON Schema's `format` is an annotation, which validators check only on request \
                 and by their own rules"
            }
            Self::Regex => "a regex that cannot be written in ECMA-262 here is left out",
            Self::Sequence => {
                "JSON Schema has no sequences, so after an array's fixed start the order and the \
                 counts of its entries are left out"
            }
            Self::Interleave => {
                "JSON Schema has no interleave, so the order and the counts of its entries are \
                 left out"
            }
            Self::Groups => {
                "JSON Schema cannot share members among counted or overlapping groups, so their \
                 keys and counts are checked only in part"
            }
            Self::Xor => "a `^` or a `oneOf` whose operands are not exact is loosened to `|`",
            Self::Condition => "an `if` or a `maxContains` whose test is not exact is left out",
            Self::Multiple => "a divisor that a JSON number cannot hold exactly is left out",
            Self::Macro => "a macro has no value until matching, so it is left out",
        }
    }
}

#[derive(Default)]
pub(super) struct Losses {
    places: BTreeMap<Loss, IndexSet<String>>,
    /// Grows whenever an inexact schema is made.
    pub count: usize,
}

impl Losses {
    pub fn record(&mut self, loss: Loss, def: Option<&str>, keys: &[&str]) {
        let steps = def.map(str::to_owned).into_iter().chain(keys.iter().map(|key| quoted(key)));
        let place = steps.collect::<Vec<_>>().join(".");
        let place = if place.is_empty() { "the root".to_owned() } else { place };
        self.places.entry(loss).or_default().insert(place);
        self.count += 1;
    }

    pub fn warnings(&self) -> Vec<String> {
        let warning = |(loss, places): (&Loss, &IndexSet<String>)| {
            let shown: Vec<_> = places.iter().take(SHOWN_PLACES).map(String::as_str).collect();
            let more = match places.len() - shown.len() {
                0 => String::new(),
                hidden => format!(" and {hidden} more"),
            };
            format!("{} (in {}{more})", loss.explanation(), shown.join(", "))
        };
        self.places.iter().map(warning).collect()
    }
}
