//! Compares the sets of numbers that tests accept.

use crate::ir::{NumberClass, NumberSet, NumberTest};

/// Whether `test` certainly accepts no number.
pub(crate) fn is_empty(test: &NumberTest) -> bool {
    integers(test).is_none() && floats(test).is_none()
}

pub(super) fn are_disjoint(a: &NumberTest, b: &NumberTest) -> bool {
    fn meet<T: PartialOrd>(a: Option<[T; 2]>, b: Option<[T; 2]>) -> bool {
        a.zip(b).is_some_and(|(a, b)| a[0] <= b[1] && b[0] <= a[1])
    }
    !meet(integers(a), integers(b)) && !meet(floats(a), floats(b))
}

/// Whether `wanted` certainly accepts all that `known` does.
pub(super) fn implies(known: &NumberTest, wanted: &NumberTest) -> bool {
    fn is_within<T: PartialOrd>(inner: Option<[T; 2]>, outer: Option<[T; 2]>) -> bool {
        inner.is_none_or(|inner| outer.is_some_and(|it| it[0] <= inner[0] && inner[1] <= it[1]))
    }
    let is_whole = known.class == NumberClass::Whole || floats(known).is_none();
    is_within(integers(known), integers(wanted))
        && is_within(floats(known), floats(wanted))
        && (is_whole || wanted.class != NumberClass::Whole)
        && wanted.multiple_of.is_none_or(|step| {
            known.multiple_of == Some(step) || known.as_literal().is_some_and(|it| step.divides(it))
        })
}

/// The least and the greatest integer that `test` may accept.
fn integers(test: &NumberTest) -> Option<[i128; 2]> {
    let whole_divisor = test.multiple_of.and_then(|divisor| {
        let scale = 10_i128.checked_pow(divisor.exponent.try_into().ok()?)?;
        scale.checked_mul(divisor.digits.into())
    });
    let has_multiple =
        |[min, max]: &[i128; 2]| whole_divisor.is_none_or(|it| max.rem_euclid(it) <= max - min);
    NumberSet::new(test).integers.filter(has_multiple)
}

/// The same for floats. Within 64 bits, a test of whole numbers has `2.0` just if it has `2`.
fn floats(test: &NumberTest) -> Option<[f64; 2]> {
    NumberSet::new(test).floats().filter(|&[min, max]| {
        let is_huge = min < i64::MIN as f64 || max >= u64::MAX as f64;
        test.class != NumberClass::Whole || is_huge || integers(test).is_some()
    })
}
