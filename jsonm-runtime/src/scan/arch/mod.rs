//! What the target offers: the `narrow` searches, and a `Level` for each instruction set that the
//! skip by blocks can use. `--cfg jsonm_portable` makes any target go without vectors.

/// Keeps the first items on a target with vectors, and the second ones on any other.
macro_rules! by_target {
    (if $has_vectors:meta { $($with:item)* } else { $($without:item)* }) => {
        $(#[cfg($has_vectors)] $with)*
        $(#[cfg(not($has_vectors))] $without)*
    };
}

by_target! {
    if all(
        any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        ),
        not(jsonm_portable),
    ) {
        pub(super) mod narrow;
        #[cfg_attr(target_arch = "x86_64", path = "x86.rs")]
        #[cfg_attr(target_arch = "aarch64", path = "neon.rs")]
        mod target;
        mod vector;

        pub(super) use target::Level;
    } else {
        mod portable;

        pub(super) use portable::Level;
        pub(super) use super::swar as narrow;
    }
}
