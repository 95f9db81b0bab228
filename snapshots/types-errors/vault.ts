class Key {
  private readonly secret = "";
}

export class Vault {
  open<Given extends Key>(findKey: () => Given): { key: Given } {
    return { key: findKey() };
  }
}
