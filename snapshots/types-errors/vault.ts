class Key {
  private readonly secret = "";
}

export class Vault {
  open<Given extends Key>(key: Given): Given {
    return key;
  }
}
