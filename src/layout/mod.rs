//! From a design, a module and a language to placed cells, and what had to give.
//!
//! It is pure, and runs when a project is compiled. The runtime and its ports get only the result.

mod fixed;
mod placed;

use std::collections::HashMap;

pub use placed::{Page, Placed, PlacedField, PlacedScreen, Remark};

use crate::diagnostic::DiagnosticKind;
use crate::module::Module;
use crate::project::Project;
use crate::project::field::Field;
use crate::project::screen_design::ScreenDesign;
use crate::project::variable::{Holds, Variable};

/// Lays out a project's screens for one module.
pub struct Fitter<'a> {
    project: &'a Project,
    module: &'a Module,
    variables: HashMap<&'a str, &'a Variable>,
}

impl<'a> Fitter<'a> {
    pub fn new(project: &'a Project, module: &'a Module) -> Self {
        let variables = project.variables.iter();
        Self {
            project,
            module,
            variables: variables.map(|variable| (variable.name.as_str(), variable)).collect(),
        }
    }

    /// `design` need not be one of the project's screens.
    pub fn place(&self, design: &ScreenDesign) -> PlacedScreen {
        self.fixed(design, &design.grid)
    }

    fn variable(&self, name: &str) -> Option<&'a Variable> {
        self.variables.get(name).copied()
    }

    /// The fault of a field whose number is too large for exported firmware.
    fn beyond_firmware(&self, field: &Field) -> Option<DiagnosticKind> {
        match self.variable(&field.variable)?.holds {
            Holds::Number(number) if !number.fits_firmware() => Some(DiagnosticKind::NumberTooLarge {
                row: field.row,
                column: field.column,
                decimals: number.decimals,
            }),
            _ => None,
        }
    }
}
