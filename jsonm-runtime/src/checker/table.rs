//! Objects that are checked by a [`Table`].

use serde_json::Value;

use super::{Check, Checker};
use crate::{
    fault::Step,
    keys::{OTHER, UNDECIDED},
    table::{NO_SUCH_KEY, Others, Table},
};

impl Checker<'_> {
    /// Checks for an object, each of whose values passes the one of `checks` that `table` gives it.
    pub fn object(&mut self, value: &Value, table: &Table, checks: &[Check]) -> Step {
        let Value::Object(members) = value else { return self.mismatch(value, table.expected) };
        self.enter(value)?;
        let mut required = 0;
        for (key, member) in members {
            match (table.member(key), table.others) {
                (OTHER, Others::Refused(allowed)) => self.unexpected_key(member, allowed)?,
                (OTHER, Others::Skipped) => {}
                (UNDECIDED, _) => self.undecided(member)?,
                (number, _) if table.forbids(number) => self.unexpected_key(member, NO_SUCH_KEY)?,
                (number, _) => {
                    required += u32::from(table.requires(number));
                    checks[number](self, member)?;
                }
            }
        }
        self.leave();
        if required < table.required.iter().map(|word| word.count_ones()).sum() {
            self.missing_keys(value, table.required, table.keys)?;
        }
        Ok(())
    }
}
