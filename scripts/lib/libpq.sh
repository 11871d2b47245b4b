# Makes VAXPLAN_DATABASE mean to psql, pg_dump and pg_restore what it means to the services.
# shellcheck shell=bash

percent_decode() {
  local text=${1//\\/%5C}
  printf '%b' "${text//%/\\x}"
}

# The file of authorities that the services trust when the address names none.
system_authorities() {
  local file
  for file in "${SSL_CERT_FILE:-}" /etc/ssl/certs/ca-certificates.crt /etc/pki/tls/certs/ca-bundle.crt /etc/ssl/cert.pem; do
    if [[ -f $file ]]; then
      echo "$file"
      return
    fi
  done
  die "Found no system authorities to check the database's certificate. Name a PEM file of them in SSL_CERT_FILE."
}

# Sets DATABASE to a URI with no password, since every user can see a command's arguments, and exports the rest.
read_database_uri() {
  local uri=${VAXPLAN_DATABASE:-} query='' kept='' parameter parameters
  local with_password='^(postgres(ql)?://[^:@/]*):([^@/]*)(@.*)$'
  [[ $uri == postgres://* || $uri == postgresql://* ]] ||
    die "Set VAXPLAN_DATABASE to a URI like postgresql://user:password@host:5432/vaxplan."
  if [[ $uri =~ $with_password ]]; then
    uri=${BASH_REMATCH[1]}${BASH_REMATCH[4]}
    PGPASSWORD=$(percent_decode "${BASH_REMATCH[3]}")
    export PGPASSWORD
  fi

  [[ $uri != *\?* ]] || query=${uri#*\?}
  IFS='&' read -r -a parameters <<<"$query"
  for parameter in ${parameters[@]+"${parameters[@]}"}; do
    case $parameter in
      password=*) PGPASSWORD=$(percent_decode "${parameter#*=}") && export PGPASSWORD ;;
      sslmode=*) export PGSSLMODE=${parameter#*=} ;;
      sslrootcert=*) PGSSLROOTCERT=$(percent_decode "${parameter#*=}") && export PGSSLROOTCERT ;;
      # The first two are the services' alone. Every session must reach the same server, so the others do not apply.
      command_timeout=* | check_certificate_revocation=* | load_balance_hosts=* | target_session_attrs=any) ;;
      *) kept+=${kept:+&}$parameter ;;
    esac
  done
  DATABASE=${uri%%\?*}${kept:+?}$kept
  [[ $DATABASE != *,* ]] || export PGTARGETSESSIONATTRS=read-write

  # libpq knows the word system only from version 16, and never falls back on the system's authorities.
  if [[ ${PGSSLROOTCERT:-} == system ]]; then
    [[ ${PGSSLMODE:-verify-full} == verify-full ]] || die "VAXPLAN_DATABASE has sslrootcert=system. Use sslmode=verify-full."
    PGSSLROOTCERT=$(system_authorities)
    export PGSSLROOTCERT PGSSLMODE=verify-full
  elif [[ ${PGSSLMODE:-} == verify-* && -z ${PGSSLROOTCERT:-} && ! -f ~/.postgresql/root.crt ]]; then
    PGSSLROOTCERT=$(system_authorities)
    export PGSSLROOTCERT
  elif [[ ${PGSSLMODE:-} == require && -n ${PGSSLROOTCERT:-} && ! -f $PGSSLROOTCERT ]]; then
    die "VAXPLAN_DATABASE has an sslrootcert that does not exist. Name the authority's PEM file, or system."
  fi
}
