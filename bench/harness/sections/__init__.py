"""Each section measures one topic and fills a `Report`."""
