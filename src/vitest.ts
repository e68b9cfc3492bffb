import '@deckle/testing';
