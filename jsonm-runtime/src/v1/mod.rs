//! All that generated code uses. Users check that code in, so releases only add to this module.
//!
//! Every name is listed by hand, so that nothing becomes a promise by accident.

pub mod select;
pub mod set;

// The crates and public types that generated items mention.
pub use serde;
pub use serde_json::{self, Value};

pub use crate::{Error, FromJson, IntoOwned, Raw, RawMembers, ToJson};

// The outcome of one check, and the terms in which a pattern speaks of JSON.
pub use crate::{
    error::Step,
    json::{END, Keys, Kind, Numbers, OTHER, Tag, UNDECIDED, UNREAD},
};

// Checking a text.
pub use crate::pattern::{
    Reader, Scan,
    reader::{
        entry::{from_slice, is_match_slice, validate_slice},
        string::has_length,
    },
    steps::all_faults::{all_errors_slice, errors_slice},
};

// Checking a `Value`.
pub use crate::{
    document::lookup::{is_quick_to_iterate, member},
    pattern::checker::{
        Check, Checker,
        entry::{errors, from_value, is_match, validate},
        runs::Runs,
    },
};

// The forms that are given as data, and JSPEC's macros.
pub use crate::pattern::{
    shape::{Cut, Group, MANY, Shape},
    steps::{
        blame::{Branch, Outline, Probe},
        claims::Cover,
        macros::macro_from_env,
        table::{Others, Table, slots},
        union::{SharedTag, Union},
    },
};

// Making typed values and captures, and `Serialize` and `Deserialize`.
pub use crate::{
    pattern::make::{
        apart,
        captures::{Bindings, captures, captures_to_json},
        convert::{deserialize_text, parse_number, refusal},
        default::default_value,
        finish,
        serde::{AsDigits, AsInteger, AsNumber, deserialize},
        unknown_word,
    },
    types::owned::{Remaining, on_heap, remaining, unboxed},
};

// Formats, and what the code of a regex calls.
pub use crate::{
    format::{
        is_base64, is_date, is_datetime, is_duration, is_email, is_hostname, is_ipv4, is_ipv6,
        is_iri, is_iri_reference, is_json_pointer, is_mailbox, is_regex, is_relative_json_pointer,
        is_time, is_uri, is_uri_reference, is_uri_template, is_uuid,
    },
    regex::{
        BacktrackingRegex, CharClass, LargeRegex, RegexScan, ShiftDfa, TableDfa, all_in_ranges,
        ascii_in_ranges, code_units, fits_ranges, strip_head, strip_tail,
    },
};

// What only frozen output calls. The steps of that folder are methods of the two sides.
pub use crate::frozen::to_value;

/// The steps of generated writers.
pub mod write {
    pub use crate::write::text::{
        close, displayed, displayed_float, float, number, serialized, string,
    };
}

/// What C exports use.
pub mod c {
    pub use crate::c::{Validate, run};
}
