//! The presentation that a certificate's own text states.

use super::Presentation;
use crate::arithmetic::Group;
use crate::certificate::Certificate;
use crate::outcome::{Error, Progress, require};

impl Certificate {
    /// Returns the presentation that the certificate's text states, raw or simplified as it is
    /// there, or `None` if the text states none.
    ///
    /// Words and other formats need tables that the text does not hold. So the presentation is
    /// computed again, and is returned only if its generators and relators are the stated ones.
    ///
    /// ```
    /// use swancert::{Certificate, Group, PresentationFormat, Progress};
    ///
    /// let floor = swancert::certify("-23".parse()?)?;
    /// assert!(floor.stated_presentation(Progress::default())?.is_none());
    ///
    /// let ours = floor.presentation(Group::Sl2, Progress::default())?;
    /// let read = Certificate::verify(ours.text(PresentationFormat::Certificate))?;
    /// let stated = read.stated_presentation(Progress::default())?.expect("it states one");
    /// assert_eq!(stated.generators(), ours.generators());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It fails with [`Error::NotApplicable`] if the two differ, as they may when another program
    /// wrote the text. It also fails if `progress` asks to stop.
    pub fn stated_presentation(&self, progress: Progress) -> Result<Option<Presentation>, Error> {
        let Some((stated, group)) = self.verified().presentation().zip(self.stated_group()) else {
            return Ok(None);
        };
        let raw = self.presentation(group, progress)?;
        let computed = if stated.derivation.is_some() { raw.simplified(progress)? } else { raw };
        let ours = computed.claim();
        require!(
            (&stated.generators, &stated.relators) == (&ours.generators, &ours.relators),
            NotApplicable,
            "the certificate's presentation is proved, but is not the one that we have words and \
             other formats for, as this swancert computes another"
        );
        Ok(Some(computed))
    }

    /// Returns the group of the presentation that the text states, if it states one.
    pub(crate) fn stated_group(&self) -> Option<Group> {
        self.verified().presentation()?.group.name().parse().ok()
    }
}
