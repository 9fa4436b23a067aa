i18n.gettext('hypnolens', preset: 'glib')
