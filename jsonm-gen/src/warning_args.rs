//! The arguments about warnings, which every command that loads a pattern shares.

#[derive(clap::Args)]
pub struct WarningArgs {
    /// Make warnings errors, except the advisory ones
    #[arg(long)]
    pub deny_warnings: bool,
    /// Silence the warnings with this name
    #[arg(long = "allow", value_name = "NAME", value_delimiter = ',')]
    pub allowed: Vec<String>,
}
