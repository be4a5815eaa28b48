# Has the daemon run a command of Tenon's. Where that fails, it has the launcher run the command by itself.
# It loads no module, since each would add milliseconds. docs/daemon.md has the protocol.

my ($launcher, @arguments) = @ARGV;
my $PATIENCE = 5;    # seconds of silence; the daemon sends a heartbeat in each
my ($socket, $daemon, $input, $input_ended, $change);
my $received = '';

my $folder = ($ENV{TENON_HOME} || ($ENV{XDG_STATE_HOME} || "$ENV{HOME}/.local/state") . '/tenon') . '/daemon';
my $here = readlink '/proc/self/cwd';
run_directly() unless $here && -d $here && $folder =~ m{^/} && is_unconfined();
my $name = daemon_name();

unless (connect_to_daemon()) {
    start_daemon();
    run_directly();
}
$SIG{PIPE} = 'IGNORE';
send_frame('Q', join "\0", $$, $here, (map { -c $_ ? 1 : 0 } \*STDIN, \*STDOUT), scalar @arguments, @arguments,
    map { "$_=$ENV{$_}" } keys %ENV);

# Output is held back until the end, so that a command which is run again prints it once.
my (@output, $signal);
while (my ($type, $body) = receive_frame()) {
    if ($type eq 'N') {
        $0 = $body;    # The daemon looks for this name in /proc, and so knows which process is calling.
        send_frame('A', '');
    } elsif ($type eq 'I') {
        my $chunk = '';
        $input_ended = !(sysread(STDIN, $chunk, 1 << 16) // last);
        $input .= $chunk;
        send_frame('A', $chunk);
    } elsif ($type eq 'W') {
        $change = $body;
        $SIG{INT} = $SIG{TERM} = $SIG{HUP} = sub { $signal = shift };
        send_frame('A', '');
    } elsif ($type eq 'O' || ($type eq 'E' && @output)) {
        push @output, [$type eq 'O' ? \*STDOUT : \*STDERR, $body];
    } elsif ($type eq 'E') {
        write_all(\*STDERR, $body);
    } elsif ($type eq 'X') {
        write_all(@$_) for @output;
        exit($signal ? 128 + { HUP => 1, INT => 2, TERM => 15 }->{$signal} : $body);
    }
}
$ENV{TENON_UNSETTLED_CHANGE} = $change if $change;
run_directly();

# Landlock and seccomp leave no other trace by which two sandboxes could be told apart.
sub is_unconfined {
    open my $status, '<', '/proc/self/status' or return;
    return grep { /^NoNewPrivs:\s*0/ } <$status>;
}

# Callers share a daemon if a Java of their own would have been the same.
sub daemon_name {
    my $hash = 0;
    my @variables = qw(JAVA_HOME TENON_JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS LC_ALL LC_CTYPE LANG TZ);
    my $key = join "\0", (stat $launcher)[0, 1], umask, $), (map { readlink("/proc/self/ns/$_") // '' } qw(mnt net pid)),
        map { $ENV{$_} // '' } @variables;
    $hash = ($hash * 257 + $_) % 4294967291 for unpack 'C*', $key;
    return sprintf '%08x', $hash;
}

# A socket's path can have only 108 bytes, so it goes through the folder's descriptor.
sub connect_to_daemon {
    my ($AF_UNIX, $SOCK_STREAM, $SOL_SOCKET, $SO_SNDTIMEO, $SO_PEERCRED) = (1, 1, 1, 21, 17);
    open my $handle, '<', $folder or return;
    socket $socket, $AF_UNIX, $SOCK_STREAM, 0 or return;
    setsockopt $socket, $SOL_SOCKET, $SO_SNDTIMEO, pack 'l!l!', $PATIENCE, 0;
    connect $socket, pack 'S Z*', $AF_UNIX, '/proc/self/fd/' . fileno($handle) . "/$name.socket" or return;
    ($daemon, my $user) = unpack 'iI', getsockopt($socket, $SOL_SOCKET, $SO_PEERCRED) // '';
    return $daemon && $user == $>;
}

# The lock lets one of many callers start it, and is the daemon's until it ends.
sub start_daemon {
    my ($LOCK_AT_ONCE, $F_SETFD) = (6, 2);
    mkdir substr($folder, 0, pos $folder), 0700 while $folder =~ m{[^/]+}g;
    open my $lock, '>>', "$folder/$name.lock" or return;
    flock $lock, $LOCK_AT_ONCE or return;
    my ($command, $program) = ($$, $launcher =~ m{^/} ? $launcher : "$here/$launcher");
    my $child = fork // return;
    return waitpid $child, 0 if $child;

    # As a grandchild in a group of its own, it gets neither the caller's signals nor its streams.
    setpgrp;
    if (my $grandchild = fork // exit) {
        truncate $lock, 0;
        syswrite $lock, $grandchild;
        exit;
    }
    $0 = "tenon daemon $name";
    chdir $folder and open STDIN, '<', '/dev/null' and open STDOUT, '>', '/dev/null' and open STDERR, '>&', STDOUT or exit;
    opendir my $descriptors, '/proc/self/fd';
    for (grep { /^\d+$/ && $_ > 2 && $_ != fileno $lock } readdir $descriptors) {
        my $inherited;
        close $inherited if open $inherited, '<&=', $_;
    }
    fcntl $lock, $F_SETFD, 0;

    # The command goes first: it has the cores, fills the cache and, in a checkout, builds.
    select undef, undef, undef, 0.02 while is_running($command);
    my ($session) = grep { -x } '/usr/bin/setsid', '/bin/setsid';
    exec $session // (), $program, '--daemon', $name if -e "$name.lock";
    exit;
}

sub is_running {
    open my $stat, '<', "/proc/$_[0]/stat" or return;
    return (<$stat> // 'Z') !~ /\) Z /;
}

sub run_directly {
    close $socket if $socket;
    $SIG{PIPE} = 'DEFAULT';
    $ENV{TENON_DIRECT} = 1;
    replay_input() if defined $input;
    exec $launcher, @arguments or die "tenon: cannot start $launcher: $!\n";
}

# What was read for the daemon comes first, and then the rest.
sub replay_input {
    pipe my $reader, my $writer or die "tenon: cannot read the input again: $!\n";
    unless (fork // die "tenon: cannot read the input again: $!\n") {
        close $reader;
        do { write_all($writer, $input) } while !$input_ended && sysread STDIN, $input, 1 << 16;
        exit;
    }
    close $writer;
    open STDIN, '<&', $reader;
}

sub send_frame {
    write_all($socket, pack 'a N/a*', @_);
}

# Returns nothing once the daemon has declined, died or fallen silent.
sub receive_frame {
    until (length $received >= 5 && length $received >= 5 + unpack 'x N', $received) {
        vec(my $ready = '', fileno $socket, 1) = 1;
        my $count = select $ready, undef, undef, $PATIENCE;
        next if $count < 0;
        kill 'KILL', $daemon unless $count;
        return unless $count && sysread $socket, $received, 1 << 20, length $received;
    }
    return unpack 'a N/a*', substr $received, 0, 5 + unpack('x N', $received), '';
}

sub write_all {
    my ($handle, $bytes) = @_;
    my $EAGAIN = 11;
    for (my $done = 0; $done < length $bytes;) {
        my $count = syswrite $handle, $bytes, length($bytes) - $done, $done;
        return if !defined $count && ($! != $EAGAIN || $handle == $socket);
        select undef, undef, undef, 0.001 unless $count;
        $done += $count // 0;
    }
}
