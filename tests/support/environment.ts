// Node parses these certificates each time it starts, and no process that a test starts speaks TLS.
delete process.env.NODE_EXTRA_CA_CERTS;
