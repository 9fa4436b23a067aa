translations = i18n.gettext('hypnolens', preset: 'glib')[0]
alias_target('translations', translations)
