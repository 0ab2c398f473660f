//! The named formats of strings.

/// A named string format.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Format {
    /// RFC 9562 text form, in either case.
    Uuid,
    /// RFC 3339 `full-date`.
    Date,
    /// RFC 3339 `date-time`.
    DateTime,
    /// HTML's valid e-mail address.
    Email,
    /// RFC 3986 `URI`.
    Uri,
    /// A dotted quad with no leading zeros.
    Ipv4,
    /// RFC 4291 text form.
    Ipv6,
}

impl Format {
    /// Every format.
    pub const ALL: [Self; 7] =
        [Self::Uuid, Self::Date, Self::DateTime, Self::Email, Self::Uri, Self::Ipv4, Self::Ipv6];

    /// Its word in a `.jsonm` file.
    pub fn name(self) -> &'static str {
        match self {
            Self::Uuid => "uuid",
            Self::Date => "date",
            Self::DateTime => "datetime",
            Self::Email => "email",
            Self::Uri => "uri",
            Self::Ipv4 => "ipv4",
            Self::Ipv6 => "ipv6",
        }
    }

    /// A short noun phrase for the strings that have it.
    pub fn describe(self) -> &'static str {
        match self {
            Self::Uuid => "a UUID",
            Self::Date => "a date (YYYY-MM-DD)",
            Self::DateTime => "an RFC 3339 date and time",
            Self::Email => "an e-mail address",
            Self::Uri => "a URI",
            Self::Ipv4 => "an IPv4 address",
            Self::Ipv6 => "an IPv6 address",
        }
    }
}
