//! The keywords that Python programs of the first release give to `show_` functions.
//!
//! There a parameter had the name of its field. A field has since become a variable, which got a number after its
//! name if another had that name already.

use super::identifier;
use super::outline::Names;
use crate::project::Project;

/// What an unnamed field's variable is called.
const UNNAMED: &str = "value";

fn name_of_field<'a>(project: &Project, variable: &'a str) -> &'a str {
    let is_number = |digits: &str| !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_digit());
    let stem = variable
        .rsplit_once(' ')
        .filter(|(stem, digits)| is_number(digits) && project.variable(stem).is_some());
    stem.map_or(variable, |(stem, _)| stem)
}

/// For each of a screen's fields in their order, the names that its parameter may have had.
pub fn earlier(project: &Project, variables: &[&str]) -> Vec<Vec<String>> {
    let mut scopes = [Names::without(&[]), Names::without(&[])];
    let names_of = |variable: &&str| {
        let field = name_of_field(project, variable);
        let readings = [field, if field == UNNAMED { "" } else { field }];
        let claim =
            |(scope, field): (&mut Names, &str)| scope.claim(&format!("{}_value", identifier(field, "field")), "_");
        let mut names: Vec<_> = scopes.iter_mut().zip(readings).map(claim).collect();
        names.dedup();
        names
    };
    variables.iter().map(names_of).collect()
}
