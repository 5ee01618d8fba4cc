"""Works out what each listed word is made of."""
